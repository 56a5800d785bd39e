package org.maxlag.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.maxlag.results.TestResult;
import org.maxlag.results.Tests;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/**
 * Compares two JMH runs. Iterations within a fork share one JIT compilation and are not independent, so each fork is
 * one observation: Welch's test on the logarithms of the fork means, with Holm's correction over all benchmarks.
 */
public final class Changes {
    private Changes() {}

    /** One row per benchmark of either run. */
    public static Table between(List<Measurement> before, List<Measurement> after) {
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
        List<TestResult> tests = Tests.holm(pairs.stream()
                .map(pair -> Tests.welch(logarithms(pair.get(1)), logarithms(pair.get(0))))
                .toList());
        Table table = Table.of(
                "Changes, with forks as the unit. This cannot see a drift in the machine's speed between the two runs; 'maxlag bench ab' can.",
                "benchmark",
                "mode",
                "parameters",
                "old",
                "new",
                "new/old",
                "Holm p",
                "verdict");
        for (int index = 0; index < pairs.size(); index++) {
            Measurement old = pairs.get(index).get(0);
            Measurement now = pairs.get(index).get(1);
            table.add(
                    now.benchmark(),
                    now.mode(),
                    now.parameterText(),
                    score(old),
                    score(now),
                    Cells.fixed(now.score().mean() / old.score().mean(), 3),
                    Cells.p(tests.get(index).p()),
                    verdict(tests.get(index), now));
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

    private static String verdict(TestResult test, Measurement now) {
        if (Double.isNaN(test.p())) {
            return test.n() < 2 ? "undefined: needs 2 forks on each side" : "undefined: the forks do not vary";
        }
        int slowdown = now.mode().equals("thrpt") ? -test.verdict() : test.verdict();
        return slowdown == 0 ? "within noise" : slowdown > 0 ? "slower" : "faster";
    }
}
