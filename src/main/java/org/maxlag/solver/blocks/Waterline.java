package org.maxlag.solver.blocks;

import java.util.Arrays;
import org.maxlag.graph.Adjacency;
import org.maxlag.packing.Block;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/**
 * How far a sweep has filled each resource, and what that bodes for the makespan. It also says where to stop looking for
 * gaps, which keeps the time of one placement from growing with the project.
 */
final class Waterline {
    /** A resource's gaps are open for so many of its activities, per unit that runs side by side. */
    private static final int LOOK_BACK = 12;

    private static final int MAX_SIDE_BY_SIDE = 50;

    private final Layout layout;
    /** From each activity to its resources, with the units as weight. */
    private final Adjacency demands;

    private final int[] capacities;
    /** By resource: the work that is not yet fixed, in time at full capacity. */
    private final double[] left;

    private final int[] ends;
    /** By resource: the starts of its latest activities that had to wait, as a ring. */
    private final int[][] recent;

    private final int[] recentCount;
    private final int[] levels;
    private final double[] prices;
    private final int[] trialEnds;
    private double priceSum;

    Waterline(Layout layout) {
        this.layout = layout;
        Project project = layout.project;
        capacities = project.resources().stream().mapToInt(Resource::capacity).toArray();
        left = new double[capacities.length];
        int[] smallest = capacities.clone();
        demands = Block.demandsOf(project, layout.lengths);
        for (int activity = 0; activity < project.size(); activity++) {
            for (int slot = demands.first[activity]; slot < demands.first[activity + 1]; slot++) {
                int resource = demands.neighbour[slot];
                left[resource] += work(activity, slot);
                smallest[resource] = Math.min(smallest[resource], demands.weight[slot]);
            }
        }
        ends = new int[capacities.length];
        recent = new int[capacities.length][];
        Arrays.setAll(
                recent,
                resource -> new int
                        [LOOK_BACK
                                * Math.min(
                                        MAX_SIDE_BY_SIDE, 1 + capacities[resource] / Math.max(1, smallest[resource]))]);
        recentCount = new int[capacities.length];
        levels = new int[capacities.length];
        prices = new double[capacities.length];
        trialEnds = new int[capacities.length];
    }

    private double work(int activity, int slot) {
        return (double) demands.weight[slot] * layout.lengths[activity] / capacities[demands.neighbour[slot]];
    }

    /** The time before which an activity does not look. */
    int level(int activity) {
        int level = 0;
        for (int slot = demands.first[activity]; slot < demands.first[activity + 1]; slot++) {
            level = Math.max(level, levels[demands.neighbour[slot]]);
        }
        return level;
    }

    /** Notes an activity that is placed for good. One that did not have to wait shows nothing of how full its resources are. */
    void fix(int activity, int start, boolean hasWaited) {
        for (int slot = demands.first[activity]; slot < demands.first[activity + 1]; slot++) {
            int resource = demands.neighbour[slot];
            left[resource] -= work(activity, slot);
            ends[resource] = Math.max(ends[resource], start + layout.lengths[activity]);
            if (hasWaited) {
                int[] ring = recent[resource];
                ring[recentCount[resource]++ % ring.length] = start;
                int lowest = start;
                for (int known : ring) {
                    lowest = Math.min(lowest, known);
                }
                levels[resource] = lowest;
            }
        }
    }

    /** Time is dearest on the resources that have the most work left. */
    void reprice() {

        Arrays.setAll(prices, resource -> left[resource] * left[resource]);
        priceSum = Math.max(1, Arrays.stream(prices).sum());
    }

    /** The time by which some placed blocks push out the ends of the resources, in the mean by their prices. */
    double delay(int[] order, int from, int to, int[] starts) {
        System.arraycopy(ends, 0, trialEnds, 0, ends.length);
        double cost = 0;
        for (int index = from; index < to; index++) {
            for (int activity : layout.structures.members[order[index]]) {
                for (int slot = demands.first[activity]; slot < demands.first[activity + 1]; slot++) {
                    int resource = demands.neighbour[slot];
                    int end = Math.max(trialEnds[resource], starts[activity] + layout.lengths[activity]);
                    cost += prices[resource] * (end - trialEnds[resource]);
                    trialEnds[resource] = end;
                }
            }
        }
        return cost / priceSum;
    }
}
