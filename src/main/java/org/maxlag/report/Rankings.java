package org.maxlag.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.maxlag.results.Analysis;
import org.maxlag.results.Metric;
import org.maxlag.statistics.Comparison;
import org.maxlag.statistics.Ranking;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** The outcome of the paper's tests in words, with what a reader has to know before relying on it. */
final class Rankings {
    private static final double MILLISECOND = 1e-3;

    /** Below this, the test by instance can hardly reach significance. */
    private static final int ENOUGH_INSTANCES = 10;

    private Rankings() {}

    /** The tiers from best to worst, as in "a > b, c", and in brackets how many of the wins say little about the metric. */
    static String of(Ranking ranking, Metric metric) {
        List<Ranking.Arrow> wins = ranking.arrows();
        if (wins.isEmpty()) {
            return "no significant difference";
        }
        long byFailures = wins.stream().filter(Ranking.Arrow::byFailures).count();
        long slight = wins.stream()
                .filter(win -> metric.isTime()
                        && !win.byFailures()
                        && Math.abs(win.pair().successes().meanDifference()) < MILLISECOND)
                .count();
        List<String> caveats = new ArrayList<>();
        if (byFailures > 0) {
            caveats.add(byFailures + " decided by failures");
        }
        if (slight > 0) {
            caveats.add(slight + " by less than 1 ms");
        }
        String tiers =
                ranking.tiers().stream().map(tier -> String.join(", ", tier)).collect(Collectors.joining(" > "));
        return caveats.isEmpty()
                ? tiers
                : "%s (%s: %s)".formatted(tiers, Cells.count(wins.size(), "win"), String.join(", ", caveats));
    }

    /** On every metric by the paper's rule, under which a method that fails more often can lose on time to a slower one. */
    static Table ofThePaper(Analysis analysis) {
        Table table = Table.of(
                "The paper's rankings, in which a failed run also counts as the slowest, "
                        + ResultTables.title(analysis.group()),
                "metric",
                "ranking");
        analysis.group()
                .metrics()
                .forEach(metric ->
                        table.add(metric.title(), of(analysis.on(metric).byThePaper(), metric)));
        return table;
    }

    /** How many wins there are in all, and how far they can be trusted. */
    static String standing(List<Analysis> analyses) {
        List<Comparison> pairs = analyses.stream()
                .flatMap(analysis -> analysis.tournaments().values().stream())
                .flatMap(tournament -> tournament.comparisons().stream())
                .toList();
        List<Comparison> wins =
                pairs.stream().filter(pair -> pair.verdict() != 0).toList();
        long confirmed = wins.stream()
                .filter(pair -> pair.byInstance().verdict() == pair.verdict())
                .count();
        boolean isTooSmall = confirmed == 0
                && analyses.stream().allMatch(analysis -> analysis.group().instances() < ENOUGH_INSTANCES);
        return "The paper's tests find a winner in %d of %s, and failures decide %d of those. "
                        .formatted(
                                wins.size(),
                                Cells.count(pairs.size(), "comparison"),
                                wins.stream()
                                        .filter(Comparison::isDecidedByFailures)
                                        .count())
                + (isTooSmall
                        ? "No set has enough instances to tell whether a win holds on others."
                        : "With the instance as the unit, %d of the wins stand.".formatted(confirmed));
    }
}
