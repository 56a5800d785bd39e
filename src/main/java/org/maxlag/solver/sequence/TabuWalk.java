package org.maxlag.solver.sequence;

import java.util.SplittableRandom;
import org.maxlag.graph.Adjacency;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Schedule;

/**
 * A tabu search on the sequences. Each step takes one critical path, and makes the most promising move of an activity on it that does
 * not undo a recent one: within its run on one machine (Balas and Vazacopoulos, 1998; Zhang and others, 2007), or to another machine
 * and a place there (Mastrolilli and Gambardella, 2000). A move's promise is the longest path through what it changes, given the
 * present heads and tails of all else.
 */
public final class TabuWalk {
    private static final int TABU_SLOTS = 1 << 16;
    private static final int TENURE = 6;
    private static final int MODE_TENURE = 10;

    private final Machines machines;
    private final Sequences sequences;
    private final SplittableRandom random;
    private final int nobody;

    /** By a hash of two activities in an order, or of an activity and a mode: the step until which that must not come back. */
    private final long[] tabuUntil = new long[TABU_SLOTS];

    private final int[] path;
    private final int[] shuffled;
    private final int[] heads;
    private final Schedule best;
    private int bestMakespan;
    private long step;
    private long work;

    // The most promising move so far. One that is tabu counts only if all are.
    private long promise;
    private int ties;
    private int moved;
    private int newMode;
    private int behind;
    private int fromIndex;
    private int toIndex;

    public TabuWalk(Machines machines, SplittableRandom random) {
        this.machines = machines;
        this.random = random;
        sequences = new Sequences(machines);
        nobody = sequences.nobody;
        path = new int[nobody];
        shuffled = new int[nobody];
        heads = new int[nobody];
        best = new Schedule(new int[nobody], new int[nobody]);
    }

    /**
     * Walks until so many steps have found nothing better, and gives the best schedule on the way, until the next call.
     *
     * @param order of all activities, which keeps the lags
     * @param enough a makespan at which to stop
     */
    public Schedule from(int[] order, int[] modes, int patience, long enough, Meter meter) {
        sequences.load(order, modes);
        keep();
        for (int idle = 0; idle < patience && bestMakespan > enough && !meter.isSpent() && step(); idle++) {
            if (sequences.makespan <= bestMakespan) {
                idle = sequences.makespan < bestMakespan ? 0 : idle;
                keep();
            }
            meter.charge(work + nobody / 2);
            work = 0;
        }
        return best;
    }

    /** The moves that have been made, in all walks. */
    public long steps() {
        return step;
    }

    private void keep() {
        bestMakespan = sequences.makespan;
        for (int activity = 0; activity < nobody; activity++) {
            best.starts()[activity] = sequences.head(activity);
        }
        System.arraycopy(sequences.mode, 0, best.modes(), 0, nobody);
    }

    /** False if the path offers no move. */
    private boolean step() {
        step++;
        promise = Long.MAX_VALUE;
        int begin = tracePath();
        for (int from = begin, to = begin; to < nobody; to++) {
            weighMachines(path[to]);
            if (to == nobody - 1 || sequences.next[path[to]] != path[to + 1]) {
                weighRun(
                        from,
                        to,
                        sequences.head(path[from]) > 0,
                        to < nobody - 1 && sequences.end[path[to]] < sequences.makespan);
                from = to + 1;
            }
        }
        if (promise == Long.MAX_VALUE) {
            return false;
        }
        forbidUndoing();
        sequences.move(moved, newMode, behind);
        return true;
    }

    /** Fills the end of {@link #path} with a random critical path, and gives the index at which that begins. */
    private int tracePath() {
        int activity = nobody;
        int seen = 0;
        for (int sink : sequences.sinks) {
            activity = sequences.end[sink] == sequences.makespan && random.nextInt(++seen) == 0 ? sink : activity;
        }
        Adjacency predecessors = machines.predecessors;
        int begin = nobody;
        while (activity != nobody) {
            path[--begin] = activity;
            int head = sequences.head(activity);
            int earlier = sequences.end[sequences.previous[activity]] == head ? sequences.previous[activity] : nobody;
            for (int slot = predecessors.first[activity]; slot < predecessors.first[activity + 1]; slot++) {
                int other = predecessors.neighbour[slot];
                if (sequences.end[other] + predecessors.weight[slot] == head
                        && (earlier == nobody || random.nextBoolean())) {
                    earlier = other;
                }
            }
            activity = earlier;
        }
        return begin;
    }

    /** A path gets shorter only if a run gets another first or last activity, and not by that at its own two ends. */
    private void weighRun(int first, int last, boolean mayChangeFirst, boolean mayChangeLast) {
        for (int index = first; index < last && mayChangeLast; index++) {
            weighShift(index, last);
            if (index < last - 1 && (index > first || !mayChangeFirst)) {
                weighShift(last, index);
            }
        }
        for (int index = first + 1; index <= last && mayChangeFirst; index++) {
            if (last > first + 1 || !mayChangeLast) {
                weighShift(index, first);
            }
            if (index > first + 1 && (index < last || !mayChangeLast)) {
                weighShift(first, index);
            }
        }
    }

    /** The move of the activity at one index of the path past that at another. */
    private void weighShift(int from, int to) {
        int activity = path[from];
        boolean isForward = from < to;
        if (!(isForward ? sequences.canFollow(activity, path[to]) : sequences.canPrecede(activity, path[to]))) {
            return;
        }
        int low = Math.min(from, to);
        int passed = Math.abs(to - from);
        System.arraycopy(path, isForward ? low + 1 : low, shuffled, isForward ? 0 : 1, passed);
        shuffled[isForward ? passed : 0] = activity;
        int time = sequences.end[sequences.previous[path[low]]];
        boolean isTabu = false;
        for (int index = 0; index <= passed; index++) {
            int other = shuffled[index];
            heads[index] = Math.max(time, sequences.headByLags[other]);
            time = heads[index] + sequences.length[other];
            isTabu |= tabuUntil[isForward ? slot(other, activity) : slot(activity, other)] > step;
        }
        int tail = sequences.tail[sequences.next[path[low + passed]]];
        int longest = 0;
        for (int index = passed; index >= 0; index--) {
            tail = Math.max(tail, sequences.restByLags[shuffled[index]]) + sequences.length[shuffled[index]];
            longest = Math.max(longest, heads[index] + tail);
        }
        work += 2 + passed / 2;
        if (isBest(longest, 0, isTabu)) {
            note(activity, sequences.mode[activity], isForward ? path[to] : sequences.previous[path[to]]);
            fromIndex = from;
            toIndex = to;
        }
    }

    private void weighMachines(int activity) {
        for (int mode : machines.problem.modes.of(activity)) {
            if (mode != sequences.mode[activity]) {
                weighPlaces(activity, mode);
            }
        }
    }

    /** The places on a mode's machine that close no cycle. On its own machine, an activity keeps its place. */
    private void weighPlaces(int activity, int mode) {
        int row = machines.problem.row(activity, mode);
        int machine = machines.machineOf[row];
        int length = machines.problem.longest[row];
        boolean isTabu = tabuUntil[slot(activity, nobody + mode)] > step;
        boolean stays = machine == sequences.machine[activity];
        int before = stays ? sequences.previous[activity] : nobody;
        int after = stays ? sequences.next[activity] : machine == Machines.NONE ? nobody : sequences.first[machine];
        int head = sequences.headByLags[activity];
        int rest = sequences.restByLags[activity];
        // A place before an activity that ends in time, and that has more to do, is never the best.
        while (!stays && sequences.end[after] <= head && sequences.tail[after] > rest) {
            before = after;
            after = sequences.next[after];
            work++;
        }
        while (true) {
            int longest = Math.max(head, sequences.end[before]) + length + Math.max(rest, sequences.tail[after]);
            work++;
            if (isBest(longest, length - sequences.length[activity], isTabu)) {
                note(activity, mode, before);
            }
            if (stays || sequences.tail[after] <= rest) {
                return;
            }
            before = after;
            after = sequences.next[after];
        }
    }

    /** Of equal promises, the one that adds least work wins, and then a random one. */
    private boolean isBest(int longest, int addedWork, boolean isTabu) {
        long own =
                isTabu && longest >= bestMakespan ? Long.MAX_VALUE - 1 : ((long) longest << Integer.SIZE) + addedWork;
        if (own > promise) {
            return false;
        }
        ties = own < promise ? 1 : ties + 1;
        promise = own;
        return ties == 1 || random.nextInt(ties) == 0;
    }

    private void note(int activity, int mode, int before) {
        moved = activity;
        newMode = mode;
        behind = before;
    }

    private void forbidUndoing() {
        if (newMode != sequences.mode[moved]) {
            tabuUntil[slot(moved, nobody + sequences.mode[moved])] = step + MODE_TENURE + random.nextInt(MODE_TENURE);
            return;
        }
        long until = step + TENURE + random.nextInt(TENURE);
        for (int index = Math.min(fromIndex, toIndex); index <= Math.max(fromIndex, toIndex); index++) {
            if (index != fromIndex) {
                tabuUntil[fromIndex < toIndex ? slot(moved, path[index]) : slot(path[index], moved)] = until;
            }
        }
    }

    private static int slot(int first, int second) {
        return (first * 40_507 + second) & (TABU_SLOTS - 1);
    }
}
