package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.method.Outline;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.project.Derived;
import org.maxlag.temporal.Stnu;

/**
 * Turns most of a search's orders away before a network is built, checked or compiled for them. It looks at two timetables: an order has to have
 * one if everything takes its cap, and the one for the mean durations says roughly what it costs. It may turn a safe order away, and proves nothing.
 */
final class Screen {
    /** The timetable of an order is given up when it takes this many passes more than twice those of any that has been scored. */
    private static final int SPARE_PASSES = 3;

    private final ProjectNetwork network;
    private final SearchSpace space;
    private final Timing longest;
    private final Timing mean;

    /** The givers of the activity at each place of the sequence, mostly without repeats, and the change-over after each. */
    private final IntArrayList givers = new IntArrayList();

    private final IntArrayList changeovers = new IntArrayList();
    private final int now;

    private final int[] firstGiver;
    private final int[] lastReceiver;

    /** By the start points of the network. */
    private final int[] times;

    /** Likewise, when the change-overs from what has finished are over. */
    private final int[] ready;

    private final boolean hasChangeovers;
    private int mostPasses;

    /** The work done, in a meter's steps. */
    long steps;

    /** The time that each activity has left under some durations, and the lags between the start points that follow. */
    private record Timing(int[] left, Adjacency lagsInto) {}

    Screen(SearchSpace space, Progress progress, ProjectNetwork network) {
        this.space = space;
        this.network = network;
        now = progress.now();
        int size = space.project.size();
        int[] capsLeft = new int[size];
        int[] meansLeft = new int[size];
        for (int activity : network.linked) {
            capsLeft[activity] = network.bounds.caps()[activity]
                    - (progress.hasStarted(activity) ? progress.now() - progress.start(activity) : 0);
            meansLeft[activity] =
                    Math.min(capsLeft[activity], (int) Math.round(Scorer.mean(space.remaining(activity, progress))));
        }
        List<Stnu.Edge> edges = network.lags.edges();
        longest = timing(edges, capsLeft);
        mean = timing(edges, meansLeft);
        firstGiver = new int[size + 1];
        lastReceiver = new int[size];
        times = new int[network.lags.pointCount()];
        ready = new int[times.length];
        hasChangeovers = space.project.hasChangeovers();
    }

    private Timing timing(List<Stnu.Edge> edges, int[] left) {
        IntUnaryOperator base = point -> point == Stnu.ORIGIN ? point : network.startPoint(network.activityAt(point));
        IntUnaryOperator offset = point -> base.applyAsInt(point) == point ? 0 : left[network.activityAt(point)];
        Arcs arcs = new Arcs(edges.size());
        for (Stnu.Edge edge : edges) {
            arcs.add(
                    base.applyAsInt(edge.to()),
                    base.applyAsInt(edge.from()),
                    offset.applyAsInt(edge.to()) - offset.applyAsInt(edge.from()) - edge.weight());
        }
        return new Timing(left, Adjacency.incoming(network.lags.pointCount(), arcs));
    }

    /** The rough cost of an order that is known to be safe. */
    double costOfSafe(PartialOrder order) {
        listGivers(order);
        mostPasses = Math.max(mostPasses, settle(order, longest, times.length));
        settle(order, mean, mostPasses);
        return cost();
    }

    /** Whether an order seems safe, and its rough cost is within a limit. */
    boolean passes(PartialOrder order, double limit) {
        listGivers(order);
        int most = 2 * mostPasses + SPARE_PASSES;
        settle(order, mean, 1);
        if (cost() > limit || settle(order, longest, most) > most || !keepsDeadlines()) {
            return false;
        }
        settle(order, mean, mostPasses);
        return cost() <= limit;
    }

    private void listGivers(PartialOrder order) {
        givers.clear();
        changeovers.clear();
        Arrays.fill(lastReceiver, -1);
        int[] sequence = order.sequence();
        for (int place = 0; place < sequence.length; place++) {
            for (Outline.Handover handover : order.received().get(sequence[place])) {
                int changeover = network.lagOf(handover);
                if (network.endPoint(handover.from()) != Stnu.ORIGIN
                        && (lastReceiver[handover.from()] != place || changeover > 0)) {
                    changeovers.add(changeover);
                    lastReceiver[handover.from()] = place;
                    givers.add(handover.from());
                }
            }
            firstGiver[place + 1] = givers.size();
        }
        if (hasChangeovers) {
            Arrays.fill(ready, 0);
            network.forEachFirst(order.handovers(), (point, time) -> ready[point] = Math.max(ready[point], time));
        }
    }

    /** Passes along the sequence until no start moves. Gives their number, which is above the most if it has stopped short. */
    private int settle(PartialOrder order, Timing timing, int most) {
        System.arraycopy(ready, 0, times, 0, times.length);
        int passes = 1;
        while (passes <= most && raise(order.sequence(), timing)) {
            passes++;
        }
        return passes;
    }

    private boolean raise(int[] sequence, Timing timing) {
        boolean moved = false;
        for (int place = 0; place < sequence.length; place++) {
            int point = network.startPoint(sequence[place]);
            if (point != Stnu.ORIGIN) {
                int time = byLags(point, timing.lagsInto);
                for (int slot = firstGiver[place]; slot < firstGiver[place + 1]; slot++) {
                    int giver = givers.get(slot);
                    time = Math.max(
                            time, times[network.startPoint(giver)] + timing.left[giver] + changeovers.get(slot));
                }
                moved |= time > times[point];
                times[point] = Math.min(time, Derived.MAX_TIME);
            }
        }
        steps += sequence.length + (timing.lagsInto.neighbour.length + givers.size()) / 8;
        return moved;
    }

    private int byLags(int point, Adjacency lagsInto) {
        int time = times[point];
        for (int slot = lagsInto.first[point]; slot < lagsInto.first[point + 1]; slot++) {
            time = Math.max(time, times[lagsInto.neighbour[slot]] + lagsInto.weight[slot]);
        }
        return time;
    }

    private boolean keepsDeadlines() {
        return byLags(Stnu.ORIGIN, longest.lagsInto) == 0;
    }

    private double cost() {
        int makespan = 0;
        double ofEnds = 0;
        long total = 0;
        int open = 0;
        for (int activity = 0; activity < lastReceiver.length; activity++) {
            if (network.endPoint(activity) != Stnu.ORIGIN) {
                int start = times[network.startPoint(activity)];
                makespan = Math.max(makespan, start + mean.left[activity] + space.tails[activity]);
                ofEnds += space.costs.ofEnd(activity, now + start + mean.left[activity]);
                total += start;
                open++;
            }
        }
        return space.costs.perMakespan * makespan
                + ofEnds
                + Scorer.earliness(space.costs, (double) total / Math.max(1, open));
    }
}
