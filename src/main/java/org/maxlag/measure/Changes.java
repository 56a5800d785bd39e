package org.maxlag.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxlag.results.Change;
import org.maxlag.results.Estimate;
import org.maxlag.results.RatioRule;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/**
 * Compares two JMH runs. Iterations within a fork share one JIT compilation and are not independent, so each fork is
 * one observation: Welch's interval on the logarithms of the fork means, with Bonferroni's correction over all benchmarks.
 */
public final class Changes {
    /** Stored runs have few forks, so their verdicts get the usual level, not the stricter one of paired runs. */
    private static final double ERROR_RATE = 0.05;

    private Changes() {}

    /** For one benchmark. */
    public static RatioRule rule(double margin) {
        return new RatioRule(ERROR_RATE, 0, margin);
    }

    /** One row per benchmark of either run. */
    public static Table between(List<Measurement> before, List<Measurement> after, double margin) {
        Map<List<Object>, Measurement> unmatched = new LinkedHashMap<>();
        before.forEach(old -> unmatched.put(key(old), old));
        List<List<Measurement>> pairs = new ArrayList<>();
        List<Measurement> added = new ArrayList<>();
        for (Measurement now : after) {
            Measurement old = unmatched.remove(key(now));
            if (old == null) {
                added.add(now);
            } else {
                pairs.add(List.of(old, now.in(old.unit())));
            }
        }
        RatioRule rule = rule(margin).sharedBy(pairs.size());
        Table table = Table.of(
                "Changes, with forks as the unit. This cannot see a drift in the machine's speed between the two runs; 'maxlag bench ab' can.",
                "benchmark",
                "mode",
                "parameters",
                "old",
                "new",
                "new/old",
                "to settle it",
                "verdict");
        for (List<Measurement> pair : pairs) {
            Measurement old = pair.get(0);
            Measurement now = pair.get(1);
            Estimate ratio = rule.estimate(logarithms(old), logarithms(now));
            Change verdict =
                    rule.verdict(now.mode().equals("thrpt") ? rule.estimate(logarithms(now), logarithms(old)) : ratio);
            int forks = Math.min(old.forkMeans().length, now.forkMeans().length);
            table.add(
                    now.benchmark(),
                    now.mode(),
                    now.parameterText(),
                    score(old),
                    score(now),
                    Cells.ratio(
                            Double.isNaN(ratio.mean())
                                    ? new Estimate(
                                            now.score().mean() / old.score().mean(), Double.NaN, Double.NaN)
                                    : ratio),
                    verdict == Change.INCONCLUSIVE
                            ? rule.remedy(ratio, forks, needed -> needed + " forks on each side")
                            : "",
                    verdict);
        }
        unmatched
                .values()
                .forEach(old -> table.add(
                        old.benchmark(),
                        old.mode(),
                        old.parameterText(),
                        score(old),
                        "",
                        "",
                        "",
                        "only in the old run"));
        added.forEach(now -> table.add(
                now.benchmark(), now.mode(), now.parameterText(), "", score(now), "", "", "only in the new run"));
        return table;
    }

    private static List<Object> key(Measurement measurement) {
        return List.of(measurement.benchmark(), measurement.parameters(), measurement.mode());
    }

    private static double[] logarithms(Measurement measurement) {
        return Arrays.stream(measurement.forkMeans())
                .filter(mean -> mean > 0)
                .map(Math::log)
                .toArray();
    }

    private static String score(Measurement measurement) {
        return Cells.rounded(measurement.score().mean()) + " " + measurement.unit();
    }
}
