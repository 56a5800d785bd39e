package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.LongestPaths;
import org.maxlag.graph.Sorting;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;

/** What the order search needs to know of a project and never changes: plain arrays, and scenarios of its own. */
final class SearchSpace {
    /** Scenarios per candidate. They are stratified, and common to all candidates. */
    static final int LANES = 128;

    final Project project;
    /** By activity and resource; 0 for an activity that never takes time. */
    final int[][] demands;
    /** The least distance between two starts by the lags alone. It only steers the search, and proves nothing. */
    final int[][] least;

    final double[] meanDuration;
    final double typicalDuration;
    private final double[][] quantiles;
    private final int[][] durations;

    SearchSpace(Project project, long seed) {
        this.project = project;
        int size = project.size();
        demands = new int[size][project.resources().size()];
        quantiles = new double[size][];
        durations = new int[size][];
        meanDuration = new double[size];
        SplittableRandom random = new SplittableRandom(seed);
        Map<Distribution, int[]> strata = new HashMap<>();
        for (int index = 0; index < size; index++) {
            Activity activity = project.activity(index);
            if (activity.duration().max() > 0) {
                Arrays.setAll(demands[index], activity.demands()::get);
            }
            int[] shuffled = Sorting.indicesBy(random.ints(LANES).toArray());
            quantiles[index] =
                    Arrays.stream(shuffled).mapToDouble(SearchSpace::middleOf).toArray();
            durations[index] =
                    Sorting.gather(strata.computeIfAbsent(activity.duration(), SearchSpace::stratified), shuffled);
            meanDuration[index] = Arrays.stream(durations[index]).average().orElseThrow();
        }
        typicalDuration = Math.max(1, Arrays.stream(meanDuration).average().orElseThrow());
        least = leastDistances(project, project.durations(duration -> duration.quantile(0.5)));
    }

    private static double middleOf(int stratum) {
        return (stratum + 0.5) / LANES;
    }

    private static int[] stratified(Distribution duration) {
        return IntStream.range(0, LANES)
                .map(stratum -> duration.quantile(middleOf(stratum)))
                .toArray();
    }

    private static int[][] leastDistances(Project project, int[] durations) {
        int origin = project.size();
        Arcs arcs = new Arcs(project.lags().size() + origin);
        project.lags().forEach(lag -> arcs.add(lag.from(), lag.to(), lag.betweenStarts(durations)));
        for (int index = 0; index < origin; index++) {
            Activity activity = project.activity(index);
            arcs.add(origin, index, activity.release());
            if (activity.hasDeadline()) {
                arcs.add(index, origin, durations[index] - activity.deadline());
            }
        }
        return new LongestPaths(origin + 1, arcs).matrix(() -> false).orElseGet(() -> unrelated(origin));
    }

    private static int[][] unrelated(int size) {
        int[] row = new int[size];
        Arrays.fill(row, LongestPaths.NONE);
        return Collections.nCopies(size, row).toArray(int[][]::new);
    }

    /** In each lane, the time that an unfinished activity has still to run, given that it has not finished yet. */
    int[] remaining(int activity, Progress progress) {
        if (!progress.hasStarted(activity)) {
            return durations[activity];
        }
        Distribution duration = project.activity(activity).duration();
        int elapsed = progress.now() - progress.start(activity);
        double past = duration.cdf(elapsed);
        int[] remaining = new int[LANES];
        Arrays.setAll(
                remaining,
                lane -> Math.max(1, duration.quantile(past + quantiles[activity][lane] * (1 - past)) - elapsed));
        return remaining;
    }
}
