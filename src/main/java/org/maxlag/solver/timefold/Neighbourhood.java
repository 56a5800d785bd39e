package org.maxlag.solver.timefold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.maxlag.solver.Meter;
import org.maxlag.solver.decode.Precedence;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Presolve;

/**
 * The moves. Each changes the current start times, read as priorities, and sorts the activities by them; so whatever
 * the lags tie to a moved activity follows it, and every proposal keeps the precedences.
 */
final class Neighbourhood {
    /** See {@link Moves}. */
    enum Kind {
        SHIFT_ACTIVITY,
        BREAK_CRITICAL_ARC,
        SWAP_NEIGHBOURS,
        SHIFT_STRUCTURE,
        RUIN_AND_RECREATE,
        CHANGE_MODE,
        RESEQUENCE,
        SWAP_WAIVER
    }

    private static final int MAX_TRIES = 8;
    /** How far a move usually reaches, in activities or in typical durations. */
    private static final int REACH = 8;

    /** A proposal is justified only if it is within this factor of the current schedule. */
    private static final double PROMISING = 1.05;

    private final Problem problem;
    private final Evaluator evaluator;
    private final Precedence precedence;

    final Justifier justifier;
    final Resequencer resequencer;
    private final SplittableRandom random;
    private final int count;
    private final int[][] structureOf;
    private final int[] tails;
    private final int typicalDuration;
    private final CriticalChain critical;
    final ModeChanges modeChanges;
    /** The current schedule, and its activities by start; if there is none, times that keep the current order. */
    private final int[] starts;

    private final int[] lengths;
    private final int[] priorities;
    private final Domain.Item[] items;
    private final int[] current;
    private final int[] centre;
    private long centreCost;
    private boolean isCentred;
    private boolean isWellFormed;
    /** Unless a selector does so, every other move changes modes too. */
    private boolean selectsModes;

    /** The item that the last move was about. */
    private int chosen;

    Neighbourhood(Presolve presolve, Evaluator evaluator, Meter meter, SplittableRandom random) {
        problem = evaluator.decoder.problem;
        this.evaluator = evaluator;
        this.random = random;
        precedence = evaluator.decoder.precedence;

        resequencer = new Resequencer(presolve, evaluator, meter, random);
        justifier = new Justifier(evaluator, presolve.lags);
        count = evaluator.activityCount;
        structureOf = problem.distances.structureOfEach();
        tails = problem.tails(problem.longest);
        typicalDuration = 1 + (int) problem.typicalDuration();
        starts = new int[problem.size];
        priorities = new int[problem.size];
        lengths = new int[problem.size];
        critical = new CriticalChain(problem, lengths, random);
        modeChanges = new ModeChanges(problem.modes, random);
        items = new Domain.Item[evaluator.itemLimit()];
        Arrays.setAll(items, Domain.Item::new);
        current = new int[evaluator.length];
        centre = new int[evaluator.length];
    }

    List<Domain.Item> itemsOf(int[] order) {
        return Arrays.stream(order).mapToObj(number -> items[number]).toList();
    }

    /** The sequence may have changed. Only a selector that is asked for a move pays for looking at it. */
    void beginStep(Kind kind) {
        isCentred = false;
        selectsModes |= kind == Kind.CHANGE_MODE;
    }

    boolean offers(Kind kind) {
        return switch (kind) {
            case SWAP_WAIVER -> problem.waivers > 0;
            case CHANGE_MODE -> problem.modes.hasChoice();
            case RESEQUENCE -> resequencer.applies();
            default -> count > 0;
        };
    }

    private void centreOn(int[] order) {
        System.arraycopy(order, 0, centre, 0, order.length);
        boolean feasible = evaluator.decode(order) == 0;
        centreCost = feasible ? evaluator.decoder.cost() : Long.MAX_VALUE;
        System.arraycopy(feasible ? evaluator.decoder.starts : timesInOrder(order), 0, starts, 0, starts.length);
        System.arraycopy(feasible ? evaluator.decoder.lengths : problem.longest, 0, lengths, 0, lengths.length);
        precedence.sort(centre, count, starts);
        critical.forget();
    }

    private int[] timesInOrder(int[] order) {
        int[] times = new int[problem.size];
        for (int index = 1; index < count; index++) {
            times[order[index]] = Math.max(problem.distances.earliest(order[index]), times[order[index - 1]] + 1);
        }
        return precedence.repaired(times);
    }

    Reorder propose(Domain.Sequence sequence, Kind kind, double justifiedShare) {
        if (!isCentred) {
            int[] meant = evaluator.orderOf(sequence);
            isWellFormed = Arrays.equals(sequence.numbers(current), meant);
            centreOn(meant);
            isCentred = true;
        }
        int[] order = evaluator.wellFormed;
        System.arraycopy(centre, 0, order, 0, order.length);
        if (kind == Kind.SWAP_WAIVER) {
            // Another waiver often pays only together with another order.
            if (count > 0 && random.nextBoolean()) {
                reorder(order, Kind.SHIFT_ACTIVITY);
            }
            swapWaiver(order);
        } else if (kind == Kind.RESEQUENCE) {
            chosen = centre[random.nextInt(count)];
            resequencer.rewrite(order);
        } else {
            if (kind == Kind.CHANGE_MODE || (problem.modes.hasChoice() && !selectsModes && random.nextBoolean())) {
                changeMode(order);
            } else {
                reorder(order, kind);
            }
            if (random.nextDouble() < justifiedShare
                    && evaluator.decode(order) == 0
                    && evaluator.decoder.cost() <= PROMISING * centreCost + 1) {
                justifier.justify(order);
            }
        }
        return new Reorder(kind, items[chosen], sequence, differences(order));
    }

    /** A stretch for each kind of item that has moved, as Timefold's work grows with their lengths. */
    private List<Reorder.Stretch> differences(int[] order) {
        List<Reorder.Stretch> stretches = new ArrayList<>(2);
        for (int begin = 0; !Arrays.equals(current, begin, order.length, order, begin, order.length); ) {
            int from = begin + Arrays.mismatch(current, begin, order.length, order, begin, order.length);
            begin = isWellFormed ? evaluator.endOfKind(order, from) : order.length;
            int to = begin;
            while (order[to - 1] == current[to - 1]) {
                to--;
            }
            Domain.Item[] stretch = new Domain.Item[to - from];
            Arrays.setAll(stretch, index -> items[order[from + index]]);
            stretches.add(new Reorder.Stretch(from, Arrays.asList(stretch)));
        }
        return stretches;
    }

    /** Mostly of an activity that holds up the end. Another mode often pays only in another place. */
    private void changeMode(int[] order) {
        critical.pick(starts, centre, count);
        chosen = random.nextInt(3) == 0 ? centre[random.nextInt(count)] : critical.anyMember();
        if (random.nextInt(3) == 0) {
            resetPriorities();
            moveTo(chosen, starts[chosen] + distance());
            precedence.sort(order, count, priorities);
        }
        int[] before = evaluator.modesOf(order);
        int[] modes = before.clone();
        modeChanges.change(modes, chosen);
        for (int activity : problem.modes.choosers()) {
            if (modes[activity] != before[activity]) {
                evaluator.choose(order, activity, modes[activity]);
            }
        }
    }

    private void reorder(int[] order, Kind kind) {
        for (int tries = 0; tries < MAX_TRIES && Arrays.equals(order, centre); tries++) {
            resetPriorities();
            int index = random.nextInt(count);
            chosen = centre[index];
            switch (kind) {
                case BREAK_CRITICAL_ARC -> breakCriticalArc();
                case SWAP_NEIGHBOURS -> swapNeighbours(index);
                case SHIFT_STRUCTURE -> shiftStructure();
                case RUIN_AND_RECREATE -> ruinAndRecreate(index);
                default -> moveTo(chosen, starts[chosen] + distance());
            }
            precedence.sort(order, count, priorities);
        }
    }

    /** Each is a unit above its start, so that an activity can be put before all that start at their earliest. */
    private void resetPriorities() {
        for (int activity = 0; activity < starts.length; activity++) {
            priorities[activity] = starts[activity] + 1;
        }
    }

    private void moveTo(int activity, int time) {
        precedence.move(priorities, activity, time + 1);
    }

    /** Mostly a few durations, now and then across the whole schedule. */
    private int distance() {
        int reach = random.nextInt(8) == 0 ? starts[centre[count - 1]] - starts[centre[0]] : REACH * typicalDuration;
        int size = 1 + random.nextInt(reach + 1);
        return random.nextBoolean() ? size : -size;
    }

    /** Only turning round a resource arc on a critical chain can shorten the schedule at once. */
    private void breakCriticalArc() {
        if (critical.pick(starts, centre, count)) {
            int first = critical.first();
            int second = critical.second();
            chosen = second;
            if (random.nextBoolean()) {
                moveTo(second, starts[first] - 1 - random.nextInt(typicalDuration));
            } else {
                moveTo(first, starts[second] + 1 + random.nextInt(typicalDuration));
            }
        }
    }

    private void swapNeighbours(int index) {
        int first = centre[index];
        int second = centre[Math.min(count - 1, index + 1 + random.nextInt(2 * REACH))];
        moveTo(first, starts[second] + 1);
        moveTo(second, starts[first] - 1);
    }

    boolean hasCycleStructures() {
        return Arrays.stream(structureOf).anyMatch(members -> members.length > 1);
    }

    private void shiftStructure() {
        int shift = 2 * distance();
        for (int member : structureOf[chosen]) {
            int target = starts[member] + shift;
            moveTo(
                    member,
                    shift > 0 ? Math.max(target, priorities[member] - 1) : Math.min(target, priorities[member] - 1));
        }
    }

    /** A stretch of the schedule is ordered anew, leaning towards the activities with the longest way still to go. */
    private void ruinAndRecreate(int from) {
        int to = Math.min(count, from + 2 + random.nextInt(REACH));
        int begin = starts[centre[from]];
        int width = starts[centre[to - 1]] - begin + typicalDuration;
        int longestTail = 0;
        for (int index = from; index < to; index++) {
            longestTail = Math.max(longestTail, tails[centre[index]]);
        }
        for (int index = from; index < to; index++) {
            int activity = centre[index];
            int leeway = Math.min(width, longestTail - tails[activity]);
            moveTo(activity, begin + (leeway + random.nextInt(2 * width)) / 2);
        }
    }

    private void swapWaiver(int[] order) {
        int waived = count + random.nextInt(problem.waivers);
        int counted = random.nextInt(count + problem.waivers, order.length);
        order[waived] = centre[counted];
        order[counted] = centre[waived];
        chosen = centre[counted];
    }
}
