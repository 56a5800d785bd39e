package org.maxlag.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StatisticsTest {
    private static final double FAILED = Double.POSITIVE_INFINITY;

    private static Tournament tournament(int perInstance, double[]... columns) {
        Map<String, double[]> values = new LinkedHashMap<>();
        IntStream.range(0, columns.length)
                .forEach(index -> values.put("abc".substring(index, index + 1), columns[index]));
        return Tournament.of(
                values,
                IntStream.rangeClosed(1, columns[0].length / perInstance)
                        .map(instance -> instance * perInstance)
                        .toArray());
    }

    private static double[] repeated(int times, double... values) {
        return Arrays.stream(values)
                .flatMap(value -> DoubleStream.generate(() -> value).limit(times))
                .toArray();
    }

    /** Under the null hypothesis each non-zero difference has a random sign, which fixes the mean and the variance. */
    @Property(tries = 200, seed = "1")
    void wilcoxonStandardisesTheSumOfSignedRanks(@ForAll long seed) {
        double[] differences =
                new SplittableRandom(seed).ints(25, -3, 5).asDoubleStream().toArray();
        double[] ranks = new NaturalRanking()
                .rank(Arrays.stream(differences).map(Math::abs).toArray());
        double[] signed = IntStream.range(0, ranks.length)
                .mapToDouble(index -> ranks[index] * Math.signum(differences[index]))
                .toArray();
        double sum = Arrays.stream(signed).sum();
        double deviation =
                Math.sqrt(Arrays.stream(signed).map(rank -> rank * rank).sum());
        TestResult test = Tests.wilcoxon(differences);
        assertThat(test.statistic()).isCloseTo(sum == 0 ? 0 : (1 - Math.abs(sum)) / deviation, within(1e-12));
        assertThat(test.direction()).isEqualTo((int) Math.signum(sum));
    }

    /** Whole numbers subtract exactly, so they are the oracle for the same figures in another unit. */
    @Property(tries = 300, seed = "2")
    void theUnitOfTheFiguresChangesNoTest(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int offset = random.nextInt(3) * 1000;
        double[] first =
                random.ints(24, offset + 1, offset + 9).asDoubleStream().toArray();
        double[] second =
                random.ints(24, offset + 1, offset + 9).asDoubleStream().toArray();
        double unit = Math.pow(10, random.nextInt(1, 7));
        UnaryOperator<double[]> decimal =
                values -> Arrays.stream(values).map(value -> value / unit).toArray();
        Comparison exact = tournament(2, first, second).comparisons().get(0);
        Comparison rounded = tournament(2, decimal.apply(first), decimal.apply(second))
                .comparisons()
                .get(0);
        assertThat(List.of(rounded.wilcoxon(), rounded.proportion()))
                .containsExactly(exact.wilcoxon(), exact.proportion());
        assertThat(rounded.byInstance()).isEqualTo(exact.byInstance());
    }

    @Test
    void undefinedTestsAreNeverNumbers() {
        for (double[] values : List.of(new double[] {1, 2}, new double[] {FAILED, FAILED})) {
            Comparison pair = tournament(1, values, values).comparisons().get(0);
            assertThat(List.of(pair.wilcoxon(), pair.proportion(), pair.magnitude(), pair.holm(), pair.byInstance()))
                    .allMatch(test -> Double.isNaN(test.p()) && test.verdict() == 0);
        }
    }

    @Test
    void holmStepsDownAndSkipsUndefinedTests() {
        List<TestResult> family = DoubleStream.of(0.04, Double.NaN, 0.01, 0.03)
                .mapToObj(p -> new TestResult(9, 0, p, 1))
                .toList();
        assertThat(Tests.holm(family).stream().map(test -> (float) test.p()))
                .containsExactly(0.06f, Float.NaN, 0.03f, 0.06f);
    }

    @Test
    void copiesOfASampleConvinceOnlyTheTestsThatCountSamples() {
        Comparison pair = tournament(20, repeated(20, 10, 20, 30), repeated(20, 11, 22, 34))
                .comparisons()
                .get(0);
        assertThat(pair.wilcoxon().verdict()).isEqualTo(-1);
        assertThat(pair.byInstance().n()).isEqualTo(3);
        assertThat(pair.disagreement()).isEqualTo("not significant by instance");
    }

    @Test
    void aFailureIsWorseThanAnyValue() {
        double[] often = DoubleStream.concat(
                        Arrays.stream(repeated(30, FAILED)),
                        DoubleStream.iterate(1, value -> value + 1).limit(10))
                .toArray();
        Tournament tournament = tournament(1, often, repeated(40, 1000), repeated(40, FAILED));
        assertThat(tournament.byThePaper().tiers()).containsExactly(List.of("b"), List.of("a"), List.of("c"));

        assertThat(tournament.comparisons().get(0).disagreement()).contains("where both succeed, a is better");
    }

    /** The oracle is the whole comparison again, on the samples that both solve. */
    @Property(tries = 300, seed = "3")
    void failuresDecideAWinThatDoesNotStandWithoutThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] all = Stream.generate(() -> {
                    int offset = random.nextInt(3);
                    double risk = random.nextInt(3) / 4.0;
                    return random.ints(40, 1, 5)
                            .mapToDouble(value -> random.nextDouble() < risk ? FAILED : offset + value)
                            .toArray();
                })
                .limit(2)
                .toArray(double[][]::new);
        double[][] solved = Arrays.stream(all)
                .map(own -> IntStream.range(0, own.length)
                        .filter(sample -> all[0][sample] + all[1][sample] < FAILED)
                        .mapToDouble(sample -> own[sample])
                        .toArray())
                .toArray(double[][]::new);
        Comparison pair = tournament(1, all).comparisons().get(0);
        assertThat(pair.isDecidedByFailures())
                .isEqualTo(pair.verdict() != 0
                        && pair.verdict()
                                != tournament(1, solved).comparisons().get(0).verdict());
        assertThat(pair.disagreement().contains("failures decide")).isEqualTo(pair.isDecidedByFailures());
    }

    @Test
    void bootstrapIntervalsCoverTheTruthWhenSamplesOfAnInstanceMoveTogether() {
        SplittableRandom random = new SplittableRandom(1);
        int[] ends = IntStream.rangeClosed(1, 40).map(instance -> 10 * instance).toArray();
        long covering = Stream.generate(
                        () -> Estimate.byCluster(repeated(10, random.doubles(40).toArray()), ends))
                .limit(300)
                .filter(estimate -> estimate.low() <= 0.5 && 0.5 <= estimate.high())
                .count();
        assertThat(covering).isBetween(270L, 296L);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 10})
    void anIntervalOnFewInstancesHoldsTheTrueMeanAsOftenAsItSays(int instances) {
        Random random = new Random(instances);
        long held = Stream.generate(() -> Estimate.ofMean(DoubleStream.generate(() -> 100 + random.nextGaussian())
                        .limit(instances)
                        .toArray()))
                .limit(1000)
                .filter(estimate -> estimate.low() <= 100 && 100 <= estimate.high())
                .count();
        assertThat(held).isBetween(925L, 975L);
    }

    @Test
    void whatCannotBePairedIsRefused() {
        assertThatThrownBy(() -> Tournament.of(Map.of("a", new double[] {1, 2}, "b", new double[] {1})))
                .hasMessageContaining("b has 1 values, and needs 2");
        assertThatThrownBy(() -> Tournament.of(Map.of("a", new double[] {1, -2})))
                .hasMessageContaining("negative");
        assertThatThrownBy(() -> Tournament.of(Map.of("a", new double[] {1, 2}), new int[] {3, 2}))
                .hasMessageContaining("have to rise");
        assertThatThrownBy(() -> Tournament.of(Map.of("a", new double[] {1, 2}), new int[] {1}))
                .hasMessageContaining("needs 1");
    }
}
