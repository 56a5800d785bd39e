package org.maxlag.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.maxlag.results.Change;
import org.maxlag.results.RatioRule;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/**
 * Compares two JMH runs. Iterations within a fork share one JIT compilation and are not independent, so each fork is
 * one observation: Welch's interval on the logarithms of the fork means, with Bonferroni's correction over all benchmarks.
 */
public final class Changes {
    /** Stored runs have few forks, so their verdicts get the usual level, not the stricter one of paired runs. */
    private static final double ERROR_RATE = 0.05;

    /** How rows that are alike are told apart, from the strictest way to none. */
    private static final List<BiPredicate<Measurement, Measurement>> MATCHES = List.of(
            (one, other) -> one.hasJvmOf(other) && one.setUp().equals(other.setUp()),
            Measurement::hasJvmOf,
            (one, other) -> true);

    private record Couple(Measurement old, Measurement now) {}

    private Changes() {}

    /** For one benchmark. */
    public static RatioRule rule(double margin) {
        return new RatioRule(ERROR_RATE, 0, margin);
    }

    /** One row per benchmark of either run. Only rows that are alike get a verdict. */
    public static Table between(List<Measurement> before, List<Measurement> after, double margin) {
        List<Measurement> all = Stream.concat(before.stream(), after.stream()).toList();
        List<Measurement> dropped = new ArrayList<>(before);
        List<Measurement> added = new ArrayList<>(after);
        List<Couple> couples = new ArrayList<>();
        // Comparing two JVMs is a purpose of its own, but only where it is clear which rows belong together.
        for (BiPredicate<Measurement, Measurement> match : MATCHES) {
            for (Measurement now : List.copyOf(added)) {
                List<Measurement> partners = matching(now, before, match);
                if (partners.size() == 1 && matching(now, after, match).size() == 1) {
                    couples.add(new Couple(partners.get(0), now));
                    dropped.remove(partners.get(0));
                    added.remove(now);
                }
            }
        }
        couples.sort(Comparator.comparingInt(couple -> after.indexOf(couple.now)));
        RatioRule rule = rule(margin).sharedBy(couples.size());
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
        couples.forEach(couple -> judge(couple.old, couple.now, rule, couple.now.parameterText(all), table));
        for (Measurement old : dropped) {
            table.add(
                    old.benchmark(),
                    old.mode(),
                    old.parameterText(all),
                    score(old, old.unit()),
                    "",
                    "",
                    "",
                    "only in the old run");
        }
        for (Measurement now : added) {
            table.add(
                    now.benchmark(),
                    now.mode(),
                    now.parameterText(all),
                    "",
                    score(now, now.unit()),
                    "",
                    "",
                    "only in the new run");
        }
        return table;
    }

    private static List<Measurement> matching(
            Measurement row, List<Measurement> run, BiPredicate<Measurement, Measurement> match) {
        return run.stream()
                .filter(other -> other.identity().equals(row.identity()) && match.test(row, other))
                .toList();
    }

    private static void judge(Measurement old, Measurement now, RatioRule rule, String parameters, Table table) {
        double[] was = logarithms(old.forkMeans());
        double[] is = logarithms(now.forkMeansIn(old.unit()));
        Estimate ratio = rule.estimate(was, is);
        Change verdict = rule.verdict(old.isRate() ? rule.estimate(is, was) : ratio);
        table.add(
                now.benchmark(),
                now.mode(),
                (parameters + (old.hasJvmOf(now) ? "" : " (on another JVM, or with other options)")).strip(),
                score(old, old.unit()),
                score(now, old.unit()),
                Cells.ratio(
                        Double.isNaN(ratio.mean())
                                ? new Estimate(
                                        now.scoreIn(old.unit()) / old.score().mean(), Double.NaN, Double.NaN)
                                : ratio),
                verdict == Change.INCONCLUSIVE
                        ? rule.remedy(ratio, Math.min(was.length, is.length), needed -> needed + " forks on each side")
                        : "",
                verdict);
    }

    private static double[] logarithms(double[] forkMeans) {
        return Arrays.stream(forkMeans).filter(mean -> mean > 0).map(Math::log).toArray();
    }

    private static String score(Measurement measurement, String unit) {
        return Cells.rounded(measurement.scoreIn(unit)) + " " + unit;
    }
}
