package org.maxlag.method.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Outline.Handover;

/**
 * Makes a neighbour of a partial order. The activities are chained again in the order of wished-for start times. Each
 * first takes what it got before from whoever still has it, so a small change stays small; the rest it takes from
 * activities that precede it anyway, and then from those that are expected to finish first.
 */
final class Rechainer {
    private final SearchSpace space;
    private final Progress progress;
    private final SplittableRandom random;
    private final int size;
    /** The pseudo-activity that holds the free units. */
    private final int pool;
    /** By resource and activity, the units whose chains end there. */
    private final int[][] held;

    /** By resource, those that hold units or have held some. */
    private final IntArrayList[] holders;

    private final BitSet[] ancestors;
    private final double[] expectedEnd;
    /** No activity whose wished start is before this may take from the giver. */
    private final double[] freeAt;

    /** By resource, what the present activity used to take from the free units. */
    private final int[] fromPool;

    private double wishedStart;

    Rechainer(SearchSpace space, Progress progress, SplittableRandom random) {
        this.space = space;
        this.progress = progress;
        this.random = random;
        size = space.project.size();
        pool = size;
        held = new int[space.project.resources().size()][size + 1];
        fromPool = new int[held.length];
        holders = new IntArrayList[held.length];
        Arrays.setAll(holders, resource -> new IntArrayList());
        ancestors = new BitSet[size];
        Arrays.setAll(ancestors, activity -> new BitSet());
        expectedEnd = new double[size + 1];
        freeAt = new double[size + 1];
    }

    /**
     * Chains the activities that have not started.
     *
     * @param wished from now, when each should start; for a running one, when it is expected to finish
     * @param afresh the activities that forget what they got before
     */
    PartialOrder rechain(PartialOrder parent, Bounds bounds, double[] wished, BitSet afresh) {
        Arrays.fill(freeAt, Double.NEGATIVE_INFINITY);
        return chain(parent, bounds, wished, afresh);
    }

    /** Chains a schedule, keeping those of the parent's handovers that the schedule has time for. */
    PartialOrder follow(PartialOrder parent, Bounds bounds, int[] starts, int[] durations) {
        Arrays.setAll(freeAt, giver -> giver == pool ? 0 : starts[giver] - progress.now() + durations[giver]);
        return chain(parent, bounds, wishedFor(starts), new BitSet());
    }

    double[] wishedFor(int[] starts) {
        double[] wished = new double[size];
        for (int activity = 0; activity < size; activity++) {
            double start = starts[activity] - progress.now();
            wished[activity] =
                    progress.hasStarted(activity) ? Math.max(1, start + space.meanDuration[activity]) : start;
        }
        return wished;
    }

    private PartialOrder chain(PartialOrder parent, Bounds bounds, double[] wished, BitSet afresh) {
        int[] sequence = parent.sequence().clone();
        sortBy(sequence, wished);
        holdWhatIsRunning(wished);
        List<List<Handover>> received = new ArrayList<>(Collections.nCopies(size, List.of()));
        double noise = space.typicalDuration * random.nextDouble();
        for (int activity : sequence) {
            if (progress.hasStarted(activity)) {
                continue;
            }
            ancestors[activity].clear();
            expectedEnd[activity] = wished[activity];
            wishedStart = wished[activity];
            List<Handover> before = parent.received().get(activity);
            boolean isUntouched = !afresh.get(activity) && takeAllAsBefore(activity, before);
            received.set(
                    activity,
                    isUntouched ? before : takeAnew(activity, afresh.get(activity) ? null : before, bounds, noise));
            expectedEnd[activity] += space.meanDuration[activity];
            hold(activity);
        }
        return new PartialOrder(sequence, received);
    }

    /** If all its units are still where it had them from. Most activities of a neighbour go this way, which allocates nothing. */
    private boolean takeAllAsBefore(int activity, List<Handover> before) {
        System.arraycopy(space.demands[activity], 0, fromPool, 0, fromPool.length);
        for (Handover handover : before) {
            if (!progress.hasFinished(handover.from())) {
                fromPool[handover.resource()] -= handover.units();
            }
        }
        boolean isThere = true;
        for (int resource = 0; resource < fromPool.length; resource++) {
            held[resource][pool] -= fromPool[resource];
            isThere &= fromPool[resource] >= 0 && held[resource][pool] >= 0;
        }
        for (Handover handover : before) {
            if (!progress.hasFinished(handover.from())) {
                held[handover.resource()][handover.from()] -= handover.units();
                isThere &= held[handover.resource()][handover.from()] >= 0 && freeAt[handover.from()] <= wishedStart;
            }
        }
        for (Handover handover : before) {
            if (!progress.hasFinished(handover.from())) {
                if (isThere) {
                    comeAfter(handover.from(), activity);
                } else {
                    held[handover.resource()][handover.from()] += handover.units();
                }
            }
        }
        for (int resource = 0; resource < fromPool.length && !isThere; resource++) {
            held[resource][pool] += fromPool[resource];
        }
        return isThere;
    }

    private List<Handover> takeAnew(int activity, @Nullable List<Handover> before, Bounds bounds, double noise) {
        List<Handover> taken = new ArrayList<>();
        int[] needed = space.demands[activity].clone();
        if (before != null) {
            takeAsBefore(activity, before, needed, taken);
        }
        for (int resource = 0; resource < needed.length; resource++) {
            int[] units = held[resource];
            holders[resource].removeIf(giver -> units[giver] == 0);
            while (needed[resource] > 0) {
                take(bestGiver(activity, resource, bounds, noise), activity, resource, needed[resource], needed, taken);
            }
        }
        return taken;
    }

    private void comeAfter(int giver, int activity) {
        if (!ancestors[activity].get(giver)) {
            ancestors[activity].or(ancestors[giver]);
            ancestors[activity].set(giver);
            expectedEnd[activity] = Math.max(expectedEnd[activity], expectedEnd[giver]);
        }
    }

    private static void sortBy(int[] sequence, double[] keys) {
        for (int index = 1; index < sequence.length; index++) {
            int activity = sequence[index];
            int hole = index;
            for (; hole > 0 && keys[sequence[hole - 1]] > keys[activity]; hole--) {
                sequence[hole] = sequence[hole - 1];
            }
            sequence[hole] = activity;
        }
    }

    private void holdWhatIsRunning(double[] wished) {
        for (int resource = 0; resource < held.length; resource++) {
            Arrays.fill(held[resource], 0);
            held[resource][pool] = space.project.resources().get(resource).capacity();
            holders[resource].clear();
            holders[resource].add(pool);
        }
        for (int activity = 0; activity < size; activity++) {
            if (progress.isRunning(activity)) {
                expectedEnd[activity] = wished[activity];
                ancestors[activity].clear();
                hold(activity);
                for (int resource = 0; resource < held.length; resource++) {
                    held[resource][pool] -= space.demands[activity][resource];
                }
            }
        }
    }

    private void hold(int activity) {
        for (int resource = 0; resource < held.length; resource++) {
            if (space.demands[activity][resource] > 0) {
                held[resource][activity] = space.demands[activity][resource];
                holders[resource].add(activity);
            }
        }
    }

    /** As much as it can, after {@link #takeAllAsBefore} has failed. */
    private void takeAsBefore(int activity, List<Handover> before, int[] needed, List<Handover> taken) {
        for (Handover handover : before) {
            if (!progress.hasFinished(handover.from())) {
                take(handover.from(), activity, handover.resource(), handover.units(), needed, taken);
            }
        }
        for (int resource = 0; resource < needed.length; resource++) {
            take(pool, activity, resource, fromPool[resource], needed, taken);
        }
    }

    private int bestGiver(int activity, int resource, Bounds bounds, double noise) {
        int best = -1;
        double bestCost = Double.POSITIVE_INFINITY;
        for (int index = 0; index < holders[resource].size(); index++) {
            int giver = holders[resource].get(index);
            double cost;
            if (giver == pool
                    || ancestors[activity].get(giver)
                    || space.least[giver][activity] >= bounds.caps()[giver]) {
                // It costs nothing, so take the latest and leave the earlier ones to others.
                cost = -1 - expectedEnd[giver];
            } else if (space.least[activity][giver] + bounds.caps()[giver] > 0) {
                cost = Double.MAX_VALUE;
            } else {
                cost = expectedEnd[giver] + noise * random.nextDouble();
            }
            if (cost < bestCost && held[resource][giver] > 0 && freeAt[giver] <= wishedStart) {
                best = giver;
                bestCost = cost;
            }
        }
        return best;
    }

    private void take(int giver, int activity, int resource, int wanted, int[] needed, List<Handover> taken) {
        int units = Math.min(wanted, held[resource][giver]);
        if (units <= 0 || freeAt[giver] > wishedStart) {
            return;
        }
        needed[resource] -= units;
        held[resource][giver] -= units;

        if (giver != pool) {
            taken.add(new Handover(giver, activity, resource, units));
            comeAfter(giver, activity);
        }
    }
}
