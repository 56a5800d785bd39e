package org.maxlag.temporal;

import java.util.Arrays;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Lanes;

/**
 * Earliest execution as a straight-line program over many scenarios at once.
 *
 * <p>The delays and waits of a dispatchable network form a DAG. In its topological order each point's time is a maximum
 * of sums, with no queue and no branch, so one array per point runs the scenarios in vector lanes. Each loop below is
 * kept to the plain shape that HotSpot vectorises. A run costs O(m · lanes) and allocates nothing.
 */
public final class BatchExecutor {
    private final Links links;
    private final Adjacency delays;
    private final Adjacency waits;
    private final int[] order;
    private final int[][] times;

    BatchExecutor(Triggers triggers, int lanes) {
        links = triggers.links;
        delays = Adjacency.incoming(triggers.points, triggers.delays);
        waits = Adjacency.outgoing(triggers.points, triggers.waits);
        order = Adjacency.outgoing(triggers.points, triggers.prerequisites()).topologicalOrder();
        times = new int[triggers.points][];
        Arrays.setAll(times, point -> new int[lanes]);
    }

    /** Executes every lane; {@code durations[link][lane]} is a link's duration in one scenario. */
    public void run(int[][] durations) {
        for (int point : order) {
            int link = links.endingAt()[point];
            if (link >= 0) {
                sum(times[point], times[links.activation()[link]], durations[link]);
            } else {
                execute(point, durations);
            }
        }
    }

    /** The point's time in each lane. The array is the executor's own: read it, and expect the next run to refill it. */
    public int[] timesOf(int point) {
        return times[point];
    }

    private void execute(int point, int[][] durations) {
        int[] time = times[point];
        int slot = delays.first[point];
        int end = delays.first[point + 1];
        if (slot == end) {
            Arrays.fill(time, 0);
        } else {
            shift(time, times[delays.neighbour[slot]], delays.weight[slot]);
            slot++;
        }
        for (; slot < end; slot++) {
            delay(time, times[delays.neighbour[slot]], delays.weight[slot]);
        }
        for (int wait = waits.first[point]; wait < waits.first[point + 1]; wait++) {
            int link = waits.neighbour[wait];
            await(time, times[links.activation()[link]], durations[link], waits.weight[wait]);
        }
    }

    private static void sum(int[] time, int[] activation, int[] duration) {
        for (int lane = 0; lane < time.length; lane++) {
            time[lane] = activation[lane] + duration[lane];
        }
    }

    private static void shift(int[] time, int[] trigger, int delay) {
        for (int lane = 0; lane < time.length; lane++) {
            time[lane] = trigger[lane] + delay;
        }
    }

    private static void delay(int[] time, int[] trigger, int delay) {
        for (int lane = 0; lane < time.length; lane++) {
            time[lane] = Lanes.max(time[lane], trigger[lane] + delay);
        }
    }

    private static void await(int[] time, int[] activation, int[] duration, int length) {
        for (int lane = 0; lane < time.length; lane++) {
            time[lane] = Lanes.max(time[lane], activation[lane] + Lanes.min(duration[lane], length));
        }
    }
}
