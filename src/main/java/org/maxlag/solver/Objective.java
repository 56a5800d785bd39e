package org.maxlag.solver;

import org.maxlag.graph.Lanes;
import org.maxlag.internal.Internal;

/** What every search minimises. The exact backends have it as constraints, in {@code Formulation.addObjective}. */
@Internal
public final class Objective {
    private Objective() {}

    /** The latest end among so many activities. */
    public static int makespan(int[] starts, int[] durations, int count) {
        int end = 0;
        for (int activity = 0; activity < count; activity++) {
            end = Math.max(end, starts[activity] + durations[activity]);
        }
        return end;
    }

    /** Takes one more activity into the makespans of many scenarios, given its end in each. The loop vectorises. */
    public static void include(int[] makespans, int[] ends, int tail) {
        for (int lane = 0; lane < makespans.length; lane++) {
            makespans[lane] = Lanes.max(makespans[lane], ends[lane] + tail);
        }
    }

    /** The sum over some scenarios, which unlike their mean is a whole number. */
    public static long cost(int[] starts, int[][] scenarios, int count) {
        long cost = 0;
        for (int[] durations : scenarios) {
            cost += makespan(starts, durations, count);
        }
        return cost;
    }
}
