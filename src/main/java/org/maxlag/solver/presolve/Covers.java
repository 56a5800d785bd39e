package org.maxlag.solver.presolve;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Problem;

/**
 * Capacities that the project does not list (after Sidorov, 2026). Activities get weights, such that none that can run side by side weigh
 * more than a small limit in all. The weights are lifted one unit at a time, as far as that stays true. With the limit 1 this is a clique;
 * larger limits also see that, say, only two of many activities fit at once.
 */
final class Covers {
    static final int MAX_LIMIT = 4;

    /** A weight is not lifted if it takes more than this to show that it can be. */
    private static final int MAX_NODES = 2000;

    private final Problem problem;
    private final Rivals rivals;
    private final Meter meter;

    /** Large and long activities are lifted first. */
    private final int[] order;

    private final int[] room;

    /** By depth of the search: the activities that can join those chosen so far. */
    private final int[][] candidates;

    private int[] weights = {};
    private int nodes;

    Covers(Problem problem, Rivals rivals, Meter meter) {
        this.problem = problem;
        this.rivals = rivals;
        this.meter = meter;
        room = problem.capacities.clone();
        candidates = new int[MAX_LIMIT + 1][problem.size];
        double[] bulks =
                IntStream.range(0, problem.size).mapToDouble(this::bulk).toArray();
        meter.charge((long) problem.size * room.length);
        order = IntArrayList.newListWith(IntStream.range(0, problem.size)
                        .filter(activity -> rivals.lengths[activity] > 0)
                        .toArray())
                .sortThisBy(activity -> -bulks[activity])
                .toArray();
    }

    private double bulk(int activity) {
        return Math.sqrt(rivals.lengths[activity])
                * IntStream.range(0, room.length)
                        .mapToDouble(resource ->
                                Math.pow((double) problem.demands[activity][resource] / Math.max(1, room[resource]), 2))
                        .sum();
    }

    /** Of the limits from 2 on that the budget allows, the capacity that bounds the makespan best. */
    Optional<Capacity> tightest() {
        return IntStream.rangeClosed(2, MAX_LIMIT)
                .takeWhile(unused -> !meter.isSpent())
                .mapToObj(this::lift)
                .max(Comparator.comparingInt(capacity -> LowerBounds.ofCapacity(problem, capacity)));
    }

    /** It holds whenever the budget ends the lifting. */
    Capacity lift(int limit) {
        weights = new int[problem.size];
        for (int pass = 0; pass < limit; pass++) {
            for (int activity : order) {
                if (weights[activity] == pass && !meter.isSpent()) {
                    weights[activity] += mayReach(activity, limit) ? 0 : 1;
                }
            }
        }
        return new Capacity(weights, limit);
    }

    private boolean mayReach(int activity, int limit) {
        int count = 0;
        // The small ones first, as they are the likeliest to fit.
        for (int index = order.length - 1; index >= 0; index--) {
            if (weights[order[index]] > 0 && order[index] != activity) {
                candidates[0][count++] = order[index];
            }
        }
        nodes = 0;
        return mayReach(activity, limit, 0, 0, count);
    }

    /** Whether an activity may reach a weight together with some of a range of candidates, in the room that is left. */
    private boolean mayReach(int activity, int weight, int depth, int from, int to) {
        int missing = weight - weights[activity];
        if (missing <= 0 || ++nodes > MAX_NODES) {
            return true;
        }
        meter.charge((1L + to - from) * (1 + room.length / 16));
        take(activity, 1);
        int count = 0;
        for (int index = from; index < to; index++) {
            int other = candidates[depth][index];
            if (!rivals.areRivals(activity, other) && fits(other)) {
                candidates[depth + 1][count++] = other;
            }
        }
        boolean reaches = false;
        for (int index = 0; index < count && !reaches; index++) {
            reaches = mayReach(candidates[depth + 1][index], missing, depth + 1, index + 1, count);
        }
        take(activity, -1);
        return reaches;
    }

    private void take(int activity, int sign) {
        for (int resource = 0; resource < room.length; resource++) {
            room[resource] -= sign * problem.demands[activity][resource];
        }
    }

    private boolean fits(int activity) {
        for (int resource = 0; resource < room.length; resource++) {
            if (problem.demands[activity][resource] > room[resource]) {
                return false;
            }
        }
        return true;
    }
}
