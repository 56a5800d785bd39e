package org.maxlag.solver.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.model.PackedProfile;

/**
 * Capacities, by time-table propagation with the pointwise explanations of Schutt, Feydy, Stuckey and Wallace (2011).
 *
 * <p>A task surely runs from its latest start to its earliest end: its <em>core</em>. A task cannot cover a time at which
 * the cores of the others leave it no room. Invariant: the profile holds {@code coreFrom} to {@code coreTo} of every task,
 * and at rest those are the cores.
 */
final class TimeTable extends Propagator {
    /** After so many pushes in a row, a task leaps to where the first of the tasks in its way ends. */
    private static final int PUSHES_BEFORE_A_LEAP = 8;

    /** The ints of a record in {@link #undo}: the level, the task, and its core before. */
    private static final int RECORD = 4;

    private final PackedProfile profile;
    private final int[] users;
    private final int[] startView;
    private final int[] endView;
    private final int[] offset;
    private final long[] presence;
    private final int[] coreFrom;
    private final int[] coreTo;
    private final boolean[] isTouched;
    private final int[] touched;
    private final int[] blockers;
    private final long[] byAge;
    private int[] undo = new int[16 * RECORD];
    private int undoSize;
    private int touchedCount;

    /** The range of times at which the profile has grown in this run. */
    private int grownFrom;

    private int grownTo;

    TimeTable(Domains domains, List<Task> tasks, PackedProfile profile) {
        super(domains);
        this.profile = profile;
        int count = tasks.size();
        startView = tasks.stream().mapToInt(task -> 2 * task.start()).toArray();
        endView = tasks.stream().mapToInt(task -> 2 * task.end()).toArray();
        offset = tasks.stream().mapToInt(Task::offset).toArray();
        presence = tasks.stream().mapToLong(Task::presence).toArray();
        users = IntStream.range(0, count)
                .filter(task -> profile.isUsedBy(task) && (startView[task] != endView[task] || offset[task] > 0))
                .toArray();
        coreFrom = new int[count];
        coreTo = new int[count];
        isTouched = new boolean[count];
        touched = new int[count];
        blockers = new int[count];
        byAge = new long[count];
        Arrays.stream(users).forEach(this::touch);
    }

    @Override
    void listen(int number, Arcs listeners) {
        for (int task : users) {
            IntStream.of(
                            startView[task],
                            startView[task] ^ 1,
                            endView[task],
                            endView[task] ^ 1,
                            Literal.view(presence[task]))
                    .distinct()
                    .forEach(view -> listeners.add(view, number, task));
        }
    }

    @Override
    void touch(int task) {
        if (!isTouched[task]) {
            isTouched[task] = true;
            touched[touchedCount++] = task;
        }
    }

    private int earliestEnd(int task) {
        return domains.bound[endView[task]] + offset[task];
    }

    private int latestEnd(int task) {
        return domains.upper(endView[task]) + offset[task];
    }

    @Override
    boolean propagate() {
        grownFrom = Integer.MAX_VALUE;
        grownTo = Integer.MIN_VALUE;
        for (int index = 0; index < touchedCount; index++) {
            if (!growCore(touched[index])) {
                return false;
            }
        }
        domains.steps += 3L * touchedCount;
        if (grownFrom < grownTo) {
            domains.steps += users.length / 3;
            for (int task : users) {
                if (domains.bound[startView[task]] < grownTo && latestEnd(task) > grownFrom) {
                    touch(task);
                }
            }
        }
        while (touchedCount > 0) {
            int task = touched[--touchedCount];
            isTouched[task] = false;
            if (domains.isTrue(presence[task]) && !(pushStart(task) && pushEnd(task))) {
                return false;
            }
        }
        return true;
    }

    private boolean growCore(int task) {
        int from = domains.upper(startView[task]);
        int to = earliestEnd(task);
        if (from >= to || (from == coreFrom[task] && to == coreTo[task]) || !domains.isTrue(presence[task])) {
            return true;
        }
        boolean isNew = coreFrom[task] == coreTo[task];
        int oldFrom = isNew ? to : coreFrom[task];
        int oldTo = isNew ? to : coreTo[task];
        if (!hasRoom(task, from, oldFrom) || !hasRoom(task, oldTo, to)) {
            return false;
        }
        if (undoSize == undo.length) {
            undo = Arrays.copyOf(undo, 2 * undoSize);
        }
        undo[undoSize++] = domains.level;
        undo[undoSize++] = task;
        undo[undoSize++] = oldFrom;
        undo[undoSize++] = oldTo;
        profile.load(task, from, oldFrom, 1);
        profile.load(task, oldTo, to, 1);
        coreFrom[task] = from;
        coreTo[task] = to;
        grownFrom = Math.min(grownFrom, from < oldFrom ? from : oldTo);
        grownTo = Math.max(grownTo, oldTo < to ? to : oldFrom);
        return true;
    }

    /** A clash within the core is a push of the start that fails. */
    private boolean hasRoom(int task, int from, int to) {
        int time = profile.lastClash(task, from, to);
        return time < from || domains.raise(Literal.of(startView[task], time + 1), id, detail(task, time));
    }

    private boolean pushStart(int task) {
        int view = startView[task];
        for (int pushes = 0; ; pushes++) {
            int from = domains.bound[view];
            int time = profile.lastClash(task, from, Math.min(earliestEnd(task), domains.upper(view)));
            if (time < from) {
                return true;
            }
            int start =
                    pushes < PUSHES_BEFORE_A_LEAP ? time + 1 : leap(time, coreTo, Math::min, domains.upper(view) + 1);
            if (!domains.raise(Literal.of(view, start), id, detail(task, time))) {
                return false;
            }
        }
    }

    private boolean pushEnd(int task) {
        for (int pushes = 0; ; pushes++) {
            int to = latestEnd(task);
            int time = profile.firstClash(task, Math.max(domains.upper(startView[task]), earliestEnd(task)), to);
            if (time >= to) {
                return true;
            }
            int end = pushes < PUSHES_BEFORE_A_LEAP ? time : leap(time, coreFrom, Math::max, earliestEnd(task) - 1);
            if (!domains.raise(Literal.of(endView[task] ^ 1, offset[task] - end), id, detail(task, time))) {
                return false;
            }
        }
    }

    /** The nearest of the given edges among the cores that cover a time, or the limit. */
    private int leap(int time, int[] edges, IntBinaryOperator nearer, int limit) {
        return Arrays.stream(users)
                .filter(task -> coreFrom[task] <= time && time < coreTo[task])
                .map(task -> edges[task])
                .reduce(limit, nearer);
    }

    private static long detail(int task, int time) {
        return (long) task << Integer.SIZE | time;
    }

    /** The task reaches into a stretch, mostly one unit long, all of which the blockers cover. So it has to leave it. */
    @Override
    int explain(long detail, long raised, int needed, int entry, Literals reason) {
        int task = (int) (detail >> Integer.SIZE);
        int from = (int) detail;
        int to = from + 1;
        if (Literal.view(raised) == startView[task]) {
            reason.add(endView[task], to - offset[task]);
            to = Math.max(to, needed);
        } else {
            reason.add(startView[task] ^ 1, -from);
            from = Math.min(from, offset[task] - needed);
        }
        reason.add(presence[task]);
        int count = profile.keepBlockers(task, blockers, listCovering(task, from, to, entry));
        for (int index = 0; index < count; index++) {
            int other = blockers[index];
            reason.add(startView[other] ^ 1, -from);
            reason.add(endView[other], to - offset[other]);
            reason.add(presence[other]);
        }
        return Literal.view(raised) == startView[task] ? to : offset[task] - from;
    }

    /** Lists as blockers the other tasks that covered a stretch before an entry, those that did so first in front. */
    private int listCovering(int task, int from, int to, int entry) {
        int count = 0;
        domains.steps += users.length / 4;
        for (int other : users) {
            if (coreFrom[other] <= from && to <= coreTo[other] && other != task) {
                int since = Math.max(
                        domains.entryOf(presence[other]),
                        Math.max(
                                domains.entryOf(Literal.of(startView[other] ^ 1, -from)),
                                domains.entryOf(Literal.of(endView[other], to - offset[other]))));
                if (since < entry) {
                    byAge[count++] = (long) since << Integer.SIZE | other;
                }
            }
        }
        Arrays.sort(byAge, 0, count);
        for (int index = 0; index < count; index++) {
            blockers[index] = (int) byAge[index];
        }
        return count;
    }

    @Override
    void backtrack(int level) {
        while (touchedCount > 0) {
            isTouched[touched[--touchedCount]] = false;
        }
        while (undoSize > 0 && undo[undoSize - RECORD] > level) {
            undoSize -= RECORD;
            int task = undo[undoSize + 1];
            profile.load(task, coreFrom[task], undo[undoSize + 2], -1);
            profile.load(task, undo[undoSize + 3], coreTo[task], -1);
            coreFrom[task] = undo[undoSize + 2];
            coreTo[task] = undo[undoSize + 3];
        }
    }
}
