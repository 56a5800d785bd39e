package org.maxlag.method.lookahead;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.LastUsers;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.BitFields;
import org.maxlag.graph.MinHeap;
import org.maxlag.method.PriorityList;
import org.maxlag.project.Project;

/**
 * Plays a run to its end under the policy that reacts. Whenever something finishes, or a lag or a set-up has passed, that policy starts whatever is ready
 * and fits, the least place first, except what is further ahead of its place than the leeway. It holds nothing back if no event is to come.
 *
 * <p>An event costs one pass over the ready activities, which ends at the first that is too far ahead, and a run allocates nothing. Invariant:
 * {@code ready} holds what could start but for resources and the leeway, by rising place, and {@code readyDemand} the first word of each one's
 * demand. For one thread.
 */
public final class Simulation {
    /** In place of an activity. */
    static final int NONE = -1;

    /** Any more ready activities wait in a heap, by their places, which bounds the cost of an event. */
    private static final int MAX_READY = 1024;

    /** Each activity's times, as far as the last run has got. */
    public final int[] starts;

    final int[] ends;

    /** The work done, in steps of roughly ten nanoseconds. */
    long steps;

    final Situation situation;
    private final int words;
    private final long[] demands;
    private final long[] guards;
    private final long[] free;
    private final int[] pending;
    private final int[] readyAt;

    /** Each is a place and then an activity. */
    private final long[] ready;

    private final long[] readyDemand;

    /** Activity a ends as item a, and becomes ready as item size + a. Item 2 · size is the end of a set-up. */
    private final MinHeap agenda;

    private final MinHeap surplus;
    private int[] places = {};
    private int[] durations = {};
    private int readyCount;
    private int time;

    /** When the first set-up ends that is on the agenda. */
    private int changedAt;

    /** Null without set-up times. */
    private final @Nullable LastUsers lastUsers;

    /** The furthest place that may start now. */
    private int reach;

    /** A project without modes and outages, before its start. No activity that takes time may need more of a resource than there is. */
    public Simulation(Project project) {
        situation = new Situation(project);
        Progress unbegun = new Progress(project.size());
        situation.update(unbegun);
        int size = situation.size;
        words = situation.fields.words;
        demands = situation.demands;
        guards = situation.fields.guards;
        lastUsers = project.hasChangeovers() ? new LastUsers(project, unbegun) : null;
        free = new long[words];
        starts = new int[size];
        ends = new int[size];
        pending = new int[size];
        readyAt = new int[size];
        ready = new long[Math.min(size, MAX_READY)];
        readyDemand = new long[ready.length];
        agenda = new MinHeap(size);
        surplus = new MinHeap(size);
    }

    /** Runs from the situation to the end. The duration of a running activity is the time that it has left. */
    public void run(PriorityList priorities, int[] scenario) {
        run(priorities, scenario, NONE, NONE);
    }

    /** The same, but at the first event one activity that fits starts ahead of its place, or one is held back. */
    void run(PriorityList priorities, int[] scenario, int first, int held) {
        decide(priorities, scenario, first, held);
        while (!agenda.isEmpty()) {
            advance();
            startWhatFits(NONE);
        }
    }

    /** Only the first event of such a run. */
    void decide(PriorityList priorities, int[] scenario, int first, int held) {
        places = priorities.places();
        durations = scenario;
        reach = priorities.leeway() + PriorityList.STEP * situation.startedCount;
        time = situation.now;
        System.arraycopy(situation.free, 0, free, 0, words);
        System.arraycopy(situation.pending, 0, pending, 0, pending.length);
        System.arraycopy(situation.readyAt, 0, readyAt, 0, pending.length);
        System.arraycopy(situation.starts, 0, starts, 0, pending.length);
        System.arraycopy(situation.ends, 0, ends, 0, pending.length);
        changedAt = Decision.NEVER;
        if (lastUsers != null) {
            lastUsers.setTo(situation.lastUsers);
        }
        agenda.clear();
        surplus.clear();
        for (int index = 0; index < situation.running.size(); index++) {
            int activity = situation.running.get(index);
            ends[activity] = time + durations[activity];
            agenda.push(ends[activity], activity);
        }
        readyCount = 0;
        for (int index = 0; index < situation.released.size(); index++) {
            admit(situation.released.get(index));
        }
        for (int slot = 0; slot < readyCount && first != NONE; slot++) {
            if ((int) ready[slot] == first) {
                start(slot);
            }
        }
        steps += 10 + pending.length / 8;
        startWhatFits(held);
    }

    /** After {@link #decide}: when the first lag or set-up passes that an activity is waiting for. */
    int nextReady() {
        while (!agenda.isEmpty() && agenda.topItem() < situation.size) {
            agenda.pop();
        }
        return agenda.isEmpty() ? Decision.NEVER : agenda.topKey();
    }

    private void advance() {
        time = agenda.topKey();
        do {
            int item = agenda.pop();
            if (item < situation.size) {
                take(item, -1);
                if (lastUsers != null) {
                    lastUsers.note(item, starts[item], time);
                }
                passOn(2 * item + 1);
            } else if (item < 2 * situation.size) {
                admit(item - situation.size);
            } else {
                changedAt = Decision.NEVER;
            }
        } while (!agenda.isEmpty() && agenda.topKey() == time);
    }

    private void passOn(int node) {
        Adjacency lags = situation.lags;
        for (int slot = lags.first[node], end = lags.first[node + 1]; slot != end; slot++) {
            int next = lags.neighbour[slot];
            if (situation.hasDelays) {
                readyAt[next] = Math.max(readyAt[next], time + lags.weight[slot]);
            }
            if (--pending[next] == 0) {
                admit(next);
            }
        }
    }

    private void admit(int activity) {
        if (readyAt[activity] > time) {
            agenda.push(readyAt[activity], situation.size + activity);
        } else if (readyCount < MAX_READY) {
            list(activity);
        } else {
            int last = (int) ready[--readyCount];
            surplus.push(places[last], last);
            surplus.push(places[activity], activity);
            list(surplus.pop());
        }
    }

    private void list(int activity) {
        long entry = (long) places[activity] << Integer.SIZE | activity;
        int slot = readyCount++;
        for (; slot > 0 && ready[slot - 1] > entry; slot--) {
            ready[slot] = ready[slot - 1];
            readyDemand[slot] = readyDemand[slot - 1];
        }
        ready[slot] = entry;
        readyDemand[slot] = demands[activity * words];
    }

    private void startWhatFits(int held) {
        int slot = nextFitting(0);
        while (slot < readyCount && ready[slot] >> Integer.SIZE <= reach) {
            int activity = (int) ready[slot];
            if (activity == held || !fitsOtherWords(activity) || awaitsChangeover(activity)) {
                slot = nextFitting(slot + 1);
            } else {
                int others = readyCount - 1;
                start(slot);
                // What this start has made ready may stand further forward.
                slot = nextFitting(readyCount == others ? slot : 0);
            }
        }
        steps += 9 + (readyCount >> 3);
        if (agenda.isEmpty() && readyCount > 0 && !awaitsChangeover((int) ready[0])) {
            start(0);
            startWhatFits(held);
        }
    }

    /** If so, there is an event when that ends, or sooner. */
    private boolean awaitsChangeover(int activity) {
        int readyTime = lastUsers == null ? time : lastUsers.readyAt(activity);
        if (readyTime > time && readyTime < changedAt) {
            changedAt = readyTime;
            agenda.push(readyTime, 2 * situation.size);
        }
        return readyTime > time;
    }

    /** By the first word alone. */
    private int nextFitting(int from) {
        long room = free[0];
        long guard = guards[0];
        int slot = from;
        while (slot < readyCount && !BitFields.fits(room, readyDemand[slot], guard)) {
            slot++;
        }
        return slot;
    }

    private boolean fitsOtherWords(int activity) {
        for (int word = 1; word < words; word++) {
            if (!BitFields.fits(free[word], demands[activity * words + word], guards[word])) {
                return false;
            }
        }
        return true;
    }

    private void start(int slot) {
        int activity = (int) ready[slot];
        readyCount--;
        System.arraycopy(ready, slot + 1, ready, slot, readyCount - slot);
        System.arraycopy(readyDemand, slot + 1, readyDemand, slot, readyCount - slot);
        take(activity, 1);
        starts[activity] = time;
        ends[activity] = time + durations[activity];
        agenda.push(ends[activity], activity);
        reach += PriorityList.STEP;
        if (!surplus.isEmpty()) {
            list(surplus.pop());
        }
        passOn(2 * activity);
    }

    private void take(int activity, int sign) {
        free[0] -= sign * demands[activity * words];
        for (int word = 1; word < words; word++) {
            free[word] -= sign * demands[activity * words + word];
        }
    }

    /** What is ready in the situation, and fits beside what runs. */
    int[] possibleStarts() {
        return situation
                .released
                .select(activity -> situation.readyAt[activity] <= situation.now
                        && situation.lastUsers.readyAt(activity) <= situation.now
                        && IntStream.range(0, words)
                                .allMatch(word -> BitFields.fits(
                                        situation.free[word], demands[activity * words + word], guards[word])))
                .toArray();
    }
}
