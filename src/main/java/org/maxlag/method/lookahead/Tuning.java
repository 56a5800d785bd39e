package org.maxlag.method.lookahead;

import java.util.stream.IntStream;
import org.maxlag.graph.Sorting;
import org.maxlag.method.PriorityList;
import org.maxlag.solver.Meter;

/**
 * Improves a priority list by simultaneous perturbation (Spall, 1992). It shifts many places at random, simulates that and the opposite shift on one
 * scenario, and takes a small step towards the better. A single step is mostly noise, but unlike a search that accepts and rejects, this loses
 * nothing of what any simulation has shown.
 */
final class Tuning {
    /**
     * How far to look and to step.
     *
     * @param reach the largest shift, in places
     * @param rate the share of a shift that a usual difference in cost is worth
     * @param tries the most pairs of simulations, per activity that is shifted
     * @param cools whether reach and rate fall as the budget is spent
     */
    record Effort(double reach, double rate, int tries, boolean cools) {
        static final Effort OFFLINE = new Effort(12, 0.02, 2000, true);
        static final Effort ONLINE = new Effort(8, 0.01, 20, false);
    }

    /** So many activities that are neighbours in the queue are shifted at once. Any more would drown each other out. */
    private static final int SHIFTED = 256;

    /** So many tries set the usual difference in cost. */
    private static final int MEMORY = 200;

    private static final int BATCH = 8;
    private static final int FRACTION_BITS = 12;

    private final Outlook outlook;
    private final int[] shifts = new int[SHIFTED];
    private double variance;
    private int tried;

    Tuning(Outlook outlook) {
        this.outlook = outlook;
    }

    /** Changes the places of what has not started: offline anywhere in the queue, and online at its front. */
    void improve(PriorityList priorities, Meter meter, Effort effort) {
        int[] places = priorities.places();
        int[] open = Sorting.sortedBy(
                IntStream.range(0, places.length)
                        .filter(activity -> outlook.situation.starts[activity] < 0)
                        .toArray(),
                places);
        int count = Math.min(SHIFTED, open.length);
        PriorityList trial = new PriorityList(places.clone(), priorities.leeway());
        double whole = meter.remaining().amount();
        long most = count < 2 ? 0 : (long) effort.tries * count;
        for (long tries = 0; tries < most && !meter.isSpent(); tries += BATCH) {
            double left = effort.cools ? Math.min(meter.remaining().amount() / whole, 1 - (double) tries / most) : 1;
            int from = effort.cools
                    ? Math.max(
                            0,
                            Math.min(open.length - count, outlook.random.nextInt(-count / 2, open.length - count / 2)))
                    : 0;
            int reach = (int) (PriorityList.STEP * Math.min(effort.reach, count / 4.0) * (0.4 + 0.6 * left));
            for (int index = 0; index < BATCH; index++) {
                outlook.draw(meter);
                step(places, trial, open, from, count, reach, effort.rate * left);
            }
        }
    }

    private void step(int[] places, PriorityList trial, int[] open, int from, int count, int reach, double rate) {
        long bits = 0;
        for (int index = 0; index < count; index++) {
            bits = index % Long.BYTES == 0 ? outlook.random.nextLong() : bits >> Byte.SIZE;
            shifts[index] = ((2 * (byte) bits + 1) * reach) >> Byte.SIZE;
        }
        shift(places, trial.places(), open, from, count, 1 << FRACTION_BITS);
        long forwards = outlook.cost(trial);
        shift(places, trial.places(), open, from, count, -1 << FRACTION_BITS);
        double difference = (double) (outlook.cost(trial) - forwards);
        tried = Math.min(MEMORY, tried + 1);
        variance += (difference * difference - variance) / tried;
        int share = variance == 0 ? 0 : (int) ((1 << FRACTION_BITS) * rate * difference / Math.sqrt(variance));
        shift(places, trial.places(), open, from, count, share);
        shift(places, places, open, from, count, share);
        outlook.simulation.steps += count;
    }

    private void shift(int[] places, int[] shifted, int[] open, int from, int count, int share) {
        for (int index = 0; index < count; index++) {
            int activity = open[from + index];
            shifted[activity] =
                    places[activity] + ((share * shifts[index] + (1 << (FRACTION_BITS - 1))) >> FRACTION_BITS);
        }
    }
}
