package org.maxlag.solver.presolve;

import java.util.Arrays;
import java.util.List;
import org.maxlag.graph.AllPairs;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;

/** Makespans that no schedule can beat. */
final class LowerBounds {
    /** Each try of a makespan copies the distance matrix. */
    private static final int MAX_SIZE_TO_REFUTE = 250;

    private LowerBounds() {}

    /** From the longest path, and from the work that has to fit between the earliest heads and the shortest tails. */
    static int ofScenario(Problem problem, int scenario, Meter meter) {
        int[] durations = problem.durations[scenario];
        int[] tails = problem.tails(durations);
        int[] heads = Arrays.copyOf(problem.distances.least[problem.size], problem.size);
        int bound = 0;
        for (int activity = 0; activity < problem.size; activity++) {
            bound = Math.max(bound, heads[activity] + tails[activity]);
            int[] modes = problem.modes.of(activity);
            tails[activity] -= durations[problem.row(activity, modes[modes.length - 1])];
            tails[activity] = modes.length > 1 ? Math.max(0, tails[activity]) : tails[activity];
        }
        if (problem.waivers > 0) {
            return bound;
        }
        int[] byTail = Sorting.indicesBy(tails);
        int[] distinctHeads = Arrays.stream(heads).sorted().distinct().toArray();
        long[] work = new long[problem.size];
        for (int resource = 0; resource < problem.capacities.length && !meter.isSpent(); resource++) {
            long capacity = Math.max(1, problem.capacities[resource]);
            for (int activity = 0; activity < work.length; activity++) {
                work[activity] = Long.MAX_VALUE;
                for (int mode : problem.modes.of(activity)) {
                    int row = problem.row(activity, mode);
                    work[activity] = Math.min(work[activity], (long) durations[row] * problem.demands[row][resource]);
                }
            }
            bound = Math.max(bound, byWork(work, capacity, heads, distinctHeads, tails, byTail));
            // Activities above half the capacity run one at a time.
            for (int activity = 0; activity < work.length; activity++) {
                work[activity] = 2L * problem.demands[activity][resource] > capacity ? durations[activity] : 0;
            }
            bound = Math.max(bound, byWork(work, 1, heads, distinctHeads, tails, byTail));
            meter.charge((long) distinctHeads.length * work.length / 2);
        }
        return bound;
    }

    /** From the activities that run one at a time, between their heads and their tails. */
    static int ofCliques(Problem problem, int scenario, List<int[]> cliques) {
        int[] durations = problem.durations[scenario];
        int[] allTails = restAfter(problem, durations);
        int bound = 0;
        for (int[] clique : cliques) {
            int[] heads = Arrays.stream(clique).map(problem.distances::earliest).toArray();
            int[] tails = Sorting.gather(allTails, clique);
            long[] work = Arrays.stream(clique)
                    .mapToLong(activity -> durations[activity])
                    .toArray();
            bound = Math.max(bound, byWork(work, 1, heads, heads, tails, Sorting.indicesBy(tails)));
        }
        return bound;
    }

    /** From the work on a capacity, in the first scenario. */
    static int ofCapacity(Problem problem, Capacity capacity) {
        int[] heads = Arrays.copyOf(problem.distances.least[problem.size], problem.size);
        int[] tails = restAfter(problem, problem.durations[0]);
        return byWork(
                capacity.work(problem.durations[0]),
                capacity.limit(),
                heads,
                Arrays.stream(heads).distinct().toArray(),
                tails,
                Sorting.indicesBy(tails));
    }

    /** For each activity, the least time from its shortest end to the end of the project. */
    private static int[] restAfter(Problem problem, int[] durations) {
        int[] tails = problem.tails(durations);
        Arrays.setAll(tails, activity -> tails[activity] - durations[activity]);
        return tails;
    }

    private static int byWork(long[] work, long capacity, int[] heads, int[] distinctHeads, int[] tails, int[] byTail) {
        long bound = 0;
        for (int head : distinctHeads) {
            long sum = 0;
            for (int index = byTail.length - 1; index >= 0; index--) {
                int activity = byTail[index];
                if (heads[activity] >= head && work[activity] > 0) {
                    sum += work[activity];
                    // Divide only when the bound is about to rise.
                    if (sum > (bound - head - tails[activity]) * capacity) {
                        bound = head + (sum + capacity - 1) / capacity + tails[activity];
                    }
                }
            }
        }
        return (int) Math.min(bound, AllPairs.MAX_LENGTH);
    }

    /** Raises a single scenario's bound past every makespan below {@code known} that forced orders can refute. */
    static int byRefutation(Problem problem, int bound, int known, Meter meter) {
        if (problem.size > MAX_SIZE_TO_REFUTE) {
            return bound;
        }
        ForcedOrders forced = new ForcedOrders(problem, meter);
        int low = bound;
        int high = known;
        while (low < high && !meter.isSpent()) {
            int middle = (low + high) >>> 1;
            if (refutes(problem, forced, middle, meter)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static boolean refutes(Problem problem, ForcedOrders forced, int makespan, Meter meter) {
        Distances distances = problem.distances.copy();
        for (int activity = problem.countedSize - 1; activity >= 0; activity--) {
            int lag = problem.durations[0][activity] - makespan;
            if (!distances.allows(activity, distances.origin, lag)) {
                return true;
            }
            meter.charge(distances.add(activity, distances.origin, lag));
        }
        return forced.propagate(distances, forced.pairCount(), meter, null) == ForcedOrders.CLASH;
    }
}
