package org.maxlag.solver.presolve;

import org.maxlag.graph.Arcs;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Finding.Outcome;

/**
 * Decides whether a few dozen activities have any schedule, by branching on resource conflicts.
 *
 * <p>Take the earliest schedule that the distances allow. If it overloads a resource, some two of the activities
 * involved must not overlap, since intervals that overlap pairwise all share an instant. Pick a pair: either the first
 * ends before the second starts, or it does not. Both are lags, so the search is complete. The conflict with the least
 * slack goes first, so that failures come early.
 */
final class ConflictSearch {
    private static final int MAX_DEPTH = 1000;

    /** After {@link Outcome#FOUND}: the schedule, and the lags of the branches that led to it. */
    final int[] starts;

    final Arcs decisions = new Arcs(16);
    private final Problem problem;
    private final ForcedOrders forced;
    private final Meter meter;
    private final int[] running;
    private final int[] conflict;
    private int nodesLeft;
    private int before;
    private int after;
    private int lag;
    private int slack;

    /** The problem must have no waivers. */
    ConflictSearch(Problem problem, Meter meter) {
        this.problem = problem;
        this.meter = meter;
        forced = new ForcedOrders(problem, meter);
        starts = new int[problem.size];
        running = new int[problem.size];
        conflict = new int[problem.size];
    }

    Outcome run(int nodes) {
        nodesLeft = nodes;
        return branch(problem.distances.copy(), forced.pairCount(), 0);
    }

    private Outcome branch(Distances distances, int openPairs, int depth) {
        for (int open = openPairs; ; ) {
            open = forced.propagate(distances, open, meter, null);
            if (open == ForcedOrders.CLASH) {
                return Outcome.NONE_EXISTS;
            }
            if (!chooseBranch(distances)) {
                return Outcome.FOUND;
            }
            if (slack < 0) {
                return Outcome.NONE_EXISTS;
            }
            if (nodesLeft-- <= 0 || depth == MAX_DEPTH || meter.isSpent()) {
                return Outcome.GAVE_UP;
            }
            int first = before;
            int second = after;
            int gap = lag;
            Distances ordered = distances.copy();
            meter.charge(ordered.add(first, second, gap));
            decisions.add(first, second, gap);
            Outcome outcome = branch(ordered, open, depth + 1);
            if (outcome != Outcome.NONE_EXISTS) {
                return outcome;
            }
            decisions.size--;
            meter.charge(distances.add(second, first, 1 - gap));
        }
    }

    /** Finds the tightest conflict of the earliest schedule and its roomiest way out; false if there is none. */
    private boolean chooseBranch(Distances distances) {
        System.arraycopy(distances.least[distances.origin], 0, starts, 0, starts.length);
        slack = Integer.MAX_VALUE;
        for (int scenario : problem.binding) {
            int[] durations = problem.durations[scenario];
            meter.charge((long) starts.length * starts.length / 2);
            for (int time : starts) {
                int count = 0;
                for (int activity = 0; activity < starts.length; activity++) {
                    if (starts[activity] <= time && time < starts[activity] + durations[activity]) {
                        running[count++] = activity;
                    }
                }
                for (int resource = 0; resource < problem.capacities.length; resource++) {
                    weigh(minimalConflict(resource, count), durations, distances);
                }
            }
        }
        return slack != Integer.MAX_VALUE;
    }

    /** Fills {@link #conflict} with the largest demands that together overload; 0 if all of them do not. */
    private int minimalConflict(int resource, int count) {
        long load = 0;
        for (int index = 0; index < count; index++) {
            load += problem.demands[running[index]][resource];
        }
        int size = load > problem.capacities[resource] ? count : 0;
        System.arraycopy(running, 0, conflict, 0, size);
        while (size > 0) {
            int smallest = 0;
            for (int index = 1; index < size; index++) {
                if (problem.demands[conflict[index]][resource] < problem.demands[conflict[smallest]][resource]) {
                    smallest = index;
                }
            }
            load -= problem.demands[conflict[smallest]][resource];
            if (load <= problem.capacities[resource]) {
                break;
            }
            conflict[smallest] = conflict[--size];
        }
        return size;
    }

    private void weigh(int size, int[] durations, Distances distances) {
        int most = -1;
        int bestFirst = -1;
        int bestSecond = -1;
        for (int one = 0; one < size; one++) {
            for (int other = 0; other < size; other++) {
                int first = conflict[one];
                int room = -distances.least[conflict[other]][first] - durations[first];
                if (one != other && room > most) {
                    most = room;
                    bestFirst = first;
                    bestSecond = conflict[other];
                }
            }
        }
        if (size > 0 && most < slack) {
            slack = most;
            before = bestFirst;
            after = bestSecond;
            lag = most < 0 ? 0 : durations[bestFirst];
        }
    }
}
