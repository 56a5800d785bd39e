package org.maxlag.method.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.LongestPaths;
import org.maxlag.project.Derived;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;

/**
 * When each activity could start by some lags, supposing that whatever has not finished takes its planned duration. A lag that would move
 * what has started is passed over, and left to the validator. Each answer takes a longest-path search.
 */
record Projection(Project project, List<Lag> lags, int[] planned, Progress progress) {
    /** The earliest starts, and the next time at which one of them comes. */
    record Earliest(int[] starts, int wakeAt) {}

    Earliest earliest() {
        int[] earliest = earliest(0);
        // A start that hangs on an overdue end recedes as the clock moves, so only that end is worth waking for.
        int[] ifLater = IntStream.range(0, planned.length).anyMatch(this::isOverdue) ? earliest(1) : earliest;
        return new Earliest(
                earliest,
                waiting()
                        .filter(activity ->
                                earliest[activity] > progress.now() && earliest[activity] == ifLater[activity])
                        .map(activity -> earliest[activity])
                        .min()
                        .orElse(Decision.NEVER));
    }

    IntStream waiting() {
        return IntStream.range(0, planned.length).filter(activity -> !progress.hasStarted(activity));
    }

    private boolean isOverdue(int activity) {
        return progress.isRunning(activity) && progress.start(activity) + planned[activity] <= progress.now();
    }

    /** The starts if each overdue activity ends so much later than at the next instant. Lags that contradict each other say nothing. */
    private int[] earliest(int further) {
        int[] released = progress.starts();
        waiting()
                .forEach(activity -> released[activity] =
                        Math.max(progress.now(), project.activity(activity).release()));
        int[] starts = released.clone();
        return LongestPaths.raise(arcs(further, lag -> !progress.hasStarted(lag.to())), starts) ? starts : released;
    }

    /**
     * The latest starts that deadlines, and maximal lags from what has started, allow. {@link Derived#MAX_TIME} or near it for no limit.
     *
     * @param starting what the present decision has started so far
     */
    int[] latest(IntList starting) {
        int[] starts = progress.starts();
        starting.forEach(activity -> starts[activity] = progress.now());
        Arcs arcs = arcs(0, lag -> starts[lag.from()] < 0);
        Arrays.setAll(
                starts,
                activity -> starts[activity] >= 0
                        ? starts[activity]
                        : Math.min(Derived.MAX_TIME, project.activity(activity).deadline() - planned[activity]));
        LongestPaths.lower(arcs, starts);
        return starts;
    }

    private Arcs arcs(int further, Predicate<Lag> counts) {
        int[] durations = new int[planned.length];
        Arrays.setAll(
                durations,
                activity -> progress.duration(activity, planned[activity]) + (isOverdue(activity) ? further : 0));
        Arcs arcs = new Arcs(lags.size());
        for (Lag lag : lags) {
            if (counts.test(lag)) {
                arcs.add(lag.from(), lag.to(), lag.betweenStarts(durations));
            }
        }
        return arcs;
    }
}
