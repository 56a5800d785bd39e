package org.maxlag.temporal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    private static final int NO_LINK = -1;

    private enum Kind {
        /** A contingent point: its activation plus its duration. */
        SUM,
        /** A point with one trigger. */
        SHIFT,
        /** The later of two delays, one of which may be the time so far. */
        LATER,
        WAIT
    }

    /** One pass over the lanes, with its arrays at hand. A sum and a wait read the durations of a link in place of a second array. */
    private record Step(Kind kind, int[] time, int[] first, int firstDelay, int[] second, int secondDelay, int link) {}

    private final int[][] times;
    private final int[] zero;
    private final Step[] program;

    BatchExecutor(Triggers triggers, int lanes) {
        times = new int[triggers.points][];
        Arrays.setAll(times, point -> new int[lanes]);
        zero = new int[lanes];
        Links links = triggers.links;
        Adjacency delays = Adjacency.incoming(triggers.points, triggers.delays);
        Adjacency waits = Adjacency.outgoing(triggers.points, triggers.waits);

        List<Step> steps = new ArrayList<>();
        for (int point :
                Adjacency.outgoing(triggers.points, triggers.prerequisites()).topologicalOrder()) {
            int link = links.endingAt()[point];
            if (link >= 0) {
                steps.add(new Step(Kind.SUM, times[point], times[links.activation()[link]], 0, zero, 0, link));
            } else {
                addDelays(steps, point, delays);
                for (int wait = waits.first[point]; wait < waits.first[point + 1]; wait++) {
                    int awaited = waits.neighbour[wait];
                    steps.add(new Step(
                            Kind.WAIT,
                            times[point],
                            times[links.activation()[awaited]],
                            waits.weight[wait],
                            zero,
                            0,
                            awaited));
                }
            }
        }
        program = steps.toArray(Step[]::new);
    }

    /** The first two delays share a pass. */
    private void addDelays(List<Step> steps, int point, Adjacency delays) {
        int slot = delays.first[point];
        int end = delays.first[point + 1];
        int[] soFar = slot < end ? times[delays.neighbour[slot]] : zero;
        int delay = slot < end ? delays.weight[slot] : 0;
        if (end - slot <= 1) {
            steps.add(new Step(Kind.SHIFT, times[point], soFar, delay, zero, 0, NO_LINK));
        }
        for (slot++; slot < end; slot++) {
            steps.add(new Step(
                    Kind.LATER,
                    times[point],
                    soFar,
                    delay,
                    times[delays.neighbour[slot]],
                    delays.weight[slot],
                    NO_LINK));
            soFar = times[point];
            delay = 0;
        }
    }

    /** Executes every lane; {@code durations[link][lane]} is a link's duration in one scenario. */
    public void run(int[][] durations) {
        for (Step step : program) {
            if (step.kind == Kind.LATER) {
                later(step.time, step.first, step.firstDelay, step.second, step.secondDelay);
            } else if (step.kind == Kind.SUM) {
                sum(step.time, step.first, durations[step.link]);
            } else if (step.kind == Kind.SHIFT) {
                shift(step.time, step.first, step.firstDelay);
            } else {
                await(step.time, step.first, durations[step.link], step.firstDelay);
            }
        }
    }

    /** The point's time in each lane. The array is the executor's own: read it, and expect the next run to refill it. */
    public int[] timesOf(int point) {
        return times[point];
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

    private static void later(int[] time, int[] first, int firstDelay, int[] second, int secondDelay) {
        for (int lane = 0; lane < time.length; lane++) {
            time[lane] = Lanes.max(first[lane] + firstDelay, second[lane] + secondDelay);
        }
    }

    private static void await(int[] time, int[] activation, int[] duration, int length) {
        for (int lane = 0; lane < time.length; lane++) {
            time[lane] = Lanes.max(time[lane], activation[lane] + Lanes.min(duration[lane], length));
        }
    }
}
