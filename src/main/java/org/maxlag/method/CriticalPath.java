package org.maxlag.method;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.LongestPaths;
import org.maxlag.internal.Internal;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Costs;

/** The times of a project without modes if resources were no limit. */
@Internal
public final class CriticalPath {
    private CriticalPath() {}

    /** The least makespan for the longest durations; NaN if the lags contradict each other. */
    public static double length(Project project) {
        int[] durations = project.durations(Distribution::max);
        int[] starts = releases(project);
        return LongestPaths.raise(arcs(project, durations), starts)
                ? Costs.makespan(starts, durations, starts.length)
                : Double.NaN;
    }

    /** The earliest starts. Where the lags contradict each other under these durations, they are only a guide. */
    public static int[] earliest(Project project, int[] durations) {
        int[] starts = releases(project);
        LongestPaths.raise(arcs(project, durations), starts);
        return starts;
    }

    /** The latest starts that keep the deadlines and the due dates that count, and delay no end beyond the critical path or the last of those dates; likewise. */
    public static int[] latest(Project project, int[] durations) {
        Costs costs = new Costs(project);
        int end = Math.max(costs.lastDue(), Costs.makespan(earliest(project, durations), durations, durations.length));
        return latest(
                project,
                durations,
                activity -> Math.min(
                        Math.min(end, costs.due[activity]),
                        project.activity(activity).deadline()));
    }

    /** The ends that go with those starts. */
    public static int[] latestEnds(Project project, int[] durations) {
        int[] ends = latest(project, durations);
        Arrays.setAll(ends, activity -> ends[activity] + durations[activity]);
        return ends;
    }

    /** How long the project lasts at least after each activity's end; likewise. */
    public static int[] tails(Project project, int[] durations) {
        int[] tails = latest(project, durations, activity -> 0);
        Arrays.setAll(tails, activity -> -tails[activity] - durations[activity]);
        return tails;
    }

    private static int[] latest(Project project, int[] durations, IntUnaryOperator latestEnd) {
        int[] starts = new int[durations.length];
        Arrays.setAll(starts, activity -> latestEnd.applyAsInt(activity) - durations[activity]);
        LongestPaths.lower(arcs(project, durations), starts);
        return starts;
    }

    private static int[] releases(Project project) {
        return project.activities().stream().mapToInt(Activity::release).toArray();
    }

    private static Arcs arcs(Project project, int[] durations) {
        Arcs arcs = new Arcs(project.lags().size());
        project.lags().forEach(lag -> arcs.add(lag.from(), lag.to(), lag.betweenStarts(durations)));
        return arcs;
    }
}
