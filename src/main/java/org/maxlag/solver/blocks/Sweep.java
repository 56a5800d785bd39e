package org.maxlag.solver.blocks;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.graph.Sorting;
import org.maxlag.packing.ResourceProfile;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.solver.Meter;

/**
 * Places the blocks in an order, from the first to the last. Before it fixes one, it tries other orders in a
 * window of the next few, and keeps what takes the least time of the busiest resources. Under another objective than the makespan, that time is weighed against what the window's own ends cost. A trial costs the same in any project.
 *
 * <p>Invariant: the blocks before {@link #placed} are on the profile.
 */
final class Sweep {
    private static final int WINDOW = 12;
    private static final int UNPLACED = -1;

    /** Time is never worth nothing, even if nothing is expected to be late. */
    private static final double LEAST_SLOPE = 0.1;

    final int[] starts;
    long moves;

    private final Layout layout;
    private final int[] order;
    private final SplittableRandom random;
    private final ResourceProfile profile;
    private final Waterline waterline;
    /** By block, for its members. */
    private final int[][] local;

    private final int[][] latest;
    private int placed;

    /** By activity, what a unit of delay is expected to cost; and the sum of that over all that is not fixed. */
    private long[] slopes = {};

    private double slopeLeft;

    /** The order has to follow the lags between the blocks. */
    Sweep(Layout layout, int[] order, SplittableRandom random) {
        this.layout = layout;
        this.order = order;
        this.random = random;
        profile = new ResourceProfile(layout.project.resources());
        waterline = new Waterline(layout);
        starts = new int[layout.lengths.length];
        Arrays.fill(starts, UNPLACED);
        latest = Arrays.stream(layout.structures.members)
                .map(members -> Sorting.gather(layout.latest, members))
                .toArray(int[][]::new);
        local = Arrays.stream(latest).map(int[]::clone).toArray(int[][]::new);
    }

    /** Takes from an earlier schedule which activities are likely to be late. */
    void expect(int[] earlier) {
        slopes = IntStream.range(0, earlier.length)
                .mapToLong(activity -> layout.costs.slopeAt(activity, earlier[activity] + layout.lengths[activity]))
                .toArray();
        slopeLeft = Arrays.stream(slopes).asDoubleStream().sum();
    }

    /** With so many trials for each block, while the budget lasts. False if a block misses its dates. */
    boolean run(int trials, Meter meter) {
        if (!loadPinned()) {
            return false;
        }
        for (int next = 0; next < order.length; next++) {
            if (trials > 0 && next + 1 < order.length && !meter.isSpent()) {
                search(next, trials);
            }
            if (!placeUpTo(next + 1)) {
                return false;
            }
            int[] members = layout.structures.members[order[next]];
            boolean hasWaited = Arrays.stream(members).allMatch(activity -> starts[activity] > readyAt(activity));
            for (int activity : members) {
                waterline.fix(activity, starts[activity], hasWaited);
                slopeLeft -= slopes.length == 0 ? 0 : slopes[activity];
            }
            meter.charge(profile.steps + 10L * members.length);
            profile.steps = 0;
        }
        return true;
    }

    private boolean loadPinned() {
        for (int index : Sorting.sortedBy(
                IntStream.range(0, starts.length).filter(layout::isPinned).toArray(), layout.earliest)) {
            Activity activity = layout.project.activity(index);
            int start = layout.earliest[index];
            if (profile.lacking(activity, start, layout.lengths[index]).isPresent()) {
                return false;
            }
            profile.add(activity, 1, start, start + layout.lengths[index]);
        }
        return true;
    }

    /** The place in the order of the block that missed its dates. */
    int stuckAt() {
        return placed;
    }

    private void search(int first, int trials) {
        int end = Math.min(order.length, first + WINDOW);
        waterline.reprice();
        double least = cost(first, end);
        for (int trial = 0; trial < trials; trial++) {
            int from = random.nextInt(first, end);
            int to = random.nextInt(first, end);
            if (from != to) {
                unplaceFrom(Math.min(from, to));
                move(from, to);
                double cost = cost(first, end);
                moves++;
                if (cost <= least && cost < Double.POSITIVE_INFINITY) {
                    least = cost;
                } else {
                    unplaceFrom(Math.min(from, to));
                    move(to, from);
                }
            }
        }
    }

    private double cost(int first, int end) {
        if (!placeUpTo(end)) {
            return Double.POSITIVE_INFINITY;
        }
        double delay = waterline.delay(order, first, end, starts);
        double ownCost = 0;
        double laterSlope = slopeLeft;
        for (int index = first; index < end && layout.costs.costly.length > 0; index++) {
            for (int activity : layout.structures.members[order[index]]) {
                ownCost += layout.costs.ofEnd(activity, starts[activity] + layout.lengths[activity]);
                laterSlope -= slopes[activity];
            }
        }
        return ownCost + delay * Math.max(LEAST_SLOPE, layout.costs.perMakespan + laterSlope);
    }

    private void move(int from, int to) {
        int block = order[from];
        System.arraycopy(order, from < to ? from + 1 : to, order, from < to ? from : to + 1, Math.abs(to - from));
        order[to] = block;
    }

    private boolean placeUpTo(int end) {
        for (; placed < end; placed++) {
            int block = order[placed];
            // A block that would miss its date looks for gaps further back as well.
            if (!place(block, true) && !(layout.isDated(layout.structures.members[block][0]) && place(block, false))) {
                return false;
            }
        }
        return true;
    }

    private boolean place(int block, boolean fromWaterline) {
        int[] members = layout.structures.members[block];
        int[] times = local[block];
        for (int member = 0; member < members.length; member++) {
            times[member] = Math.max(readyAt(members[member]), fromWaterline ? waterline.level(members[member]) : 0);
            if (times[member] >= ResourceProfile.NEVER) {
                return false;
            }
        }
        boolean fits = layout.blocks[block].place(profile, times, latest[block]);
        for (int member = 0; fits && member < members.length; member++) {
            starts[members[member]] = times[member];
        }
        return fits;
    }

    /** The earliest start by dates and by the lags from other blocks; never, if one of those is not placed. */
    private int readyAt(int activity) {
        int ready = layout.earliest[activity];
        for (Lag lag : layout.structures.lagsInto(activity)) {
            if (layout.structures.structureOf[lag.from()] != layout.structures.structureOf[activity]) {
                ready = Math.max(
                        ready,
                        starts[lag.from()] == UNPLACED ? ResourceProfile.NEVER : starts[lag.from()] + lag.minimum());
            }
        }
        return ready;
    }

    private void unplaceFrom(int first) {
        while (placed > first) {
            int block = order[--placed];
            layout.blocks[block].unload(profile, local[block]);
            for (int activity : layout.structures.members[block]) {
                starts[activity] = UNPLACED;
            }
        }
    }
}
