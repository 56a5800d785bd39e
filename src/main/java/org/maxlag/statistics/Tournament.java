package org.maxlag.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every unordered pair of some contenders on one metric. */
public record Tournament(List<String> contenders, List<Comparison> comparisons) {
    /** In the paper, a failure counts as this many times the largest finite value. */
    private static final double FAILURE_FACTOR = 5;

    /** Runs all tests on samples that are independent of each other. The values are as {@link #of(Map, int[])} takes them. */
    public static Tournament of(Map<String, double[]> values) {
        int samples = values.values().stream().mapToInt(own -> own.length).max().orElse(0);
        return of(values, IntStream.rangeClosed(1, samples).toArray());
    }

    /**
     * Runs all tests on samples that come in groups, one for each instance. The contenders stand in the order of the map.
     *
     * @param values by contender, its value on each sample: infinite for a failure, NaN where it has none
     * @param instanceEnds the index at which the samples of each instance end
     * @throws IllegalArgumentException if a value is negative, or a contender has another number of values than there are samples
     */
    public static Tournament of(Map<String, double[]> values, int[] instanceEnds) {
        values.forEach((contender, own) -> {
            Estimate.requireClusters(own, instanceEnds, contender);
            if (Arrays.stream(own).anyMatch(value -> value < 0)) {
                throw new IllegalArgumentException(
                        contender + " has a negative value, and differences are taken relative to the values");
            }
        });
        double largest = values.values().stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        double penalty = FAILURE_FACTOR * (largest > 0 ? largest : 1);
        List<Map.Entry<String, double[]>> columns = List.copyOf(values.entrySet());
        List<Comparison> raw = new ArrayList<>();
        for (int index = 0; index < columns.size(); index++) {
            Map.Entry<String, double[]> a = columns.get(index);
            for (Map.Entry<String, double[]> b : columns.subList(index + 1, columns.size())) {
                raw.add(Comparison.of(a.getKey(), a.getValue(), b.getKey(), b.getValue(), penalty, instanceEnds));
            }
        }
        List<TestResult> holm = Tests.holm(raw.stream().map(Comparison::exact).toList());
        List<TestResult> byInstance =
                Tests.holm(raw.stream().map(Comparison::byInstance).toList());
        return new Tournament(
                List.copyOf(values.keySet()),
                IntStream.range(0, raw.size())
                        .mapToObj(pair -> raw.get(pair).corrected(holm.get(pair), byInstance.get(pair)))
                        .toList());
    }

    /** As in the paper, where a failure counts as the worst value. */
    public Ranking byThePaper() {
        return new Ranking(
                contenders,
                comparisons.stream()
                        .flatMap(pair -> arrow(pair, pair.wilcoxon(), pair.proportion(), pair.isDecidedByFailures()))
                        .toList());
    }

    /** Each pair on the samples that both complete. */
    public Ranking whereBothSucceed() {
        return new Ranking(
                contenders,
                comparisons.stream()
                        .flatMap(pair -> arrow(
                                pair,
                                pair.successes().wilcoxon(),
                                pair.successes().proportion(),
                                false))
                        .toList());
    }

    private static Stream<Ranking.Arrow> arrow(
            Comparison pair, TestResult wilcoxon, TestResult proportion, boolean byFailures) {
        int verdict = Comparison.verdictOf(wilcoxon, proportion);
        return verdict == 0
                ? Stream.empty()
                : Stream.of(new Ranking.Arrow(
                        verdict < 0 ? pair.a() : pair.b(),
                        verdict < 0 ? pair.b() : pair.a(),
                        wilcoxon.verdict() != 0,
                        byFailures,
                        pair));
    }
}
