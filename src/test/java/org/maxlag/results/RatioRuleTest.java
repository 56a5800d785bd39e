package org.maxlag.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.statistics.Estimate;

/** The error rates of paired measuring, on a simulated machine whose speed drifts and jumps. */
class RatioRuleTest {
    private static final int RUNS = 2000;
    private static final RatioRule RULE = new RatioRule(RatioRule.ERROR_RATE, RatioRule.precisionFor(0.03), 0.03);

    /** A pair of forks: each has its own luck with the compiler, now and then very bad, and they share the machine. */
    private static double pair(SplittableRandom random, double trueRatio, double luck) {
        double[] fork = random.doubles(2)
                .map(draw -> luck * random.nextGaussian() + (draw < 0.03 ? 0.15 : 0))
                .toArray();
        fork[1] += Math.log(trueRatio);
        double speed = 0;
        double[] rounds = new double[20];
        for (int round = 0; round < rounds.length; round++) {
            for (int place = 0; place < 2; place++) {
                int side = (round + place) % 2;
                speed += 0.004
                        + 0.01 * random.nextGaussian()
                        + (random.nextInt(40) == 0 ? random.nextDouble(-0.5, 0.5) : 0);
                double preempted = random.nextInt(12) == 0 ? random.nextDouble() : 0;
                rounds[round] += (2 * side - 1) * (speed + fork[side] + preempted);
            }
        }
        return new Rounds(rounds).centre();
    }

    private static Estimate measure(
            RatioRule rule, SplittableRandom random, double trueRatio, double luck, int mostPairs) {
        DoubleArrayList pairs = new DoubleArrayList();
        while (pairs.size() < mostPairs && !rule.isTight(pairs.toArray())) {
            pairs.add(pair(random, trueRatio, luck));
        }
        return rule.estimate(pairs.toArray());
    }

    @ParameterizedTest
    @CsvSource({"1,0.005,12", "1,0.015,40", "1,0.025,14", "1,0.06,3", "1.05,0.015,40", "0.25,0.03,20"})
    void intervalsMissTheTruthNoMoreOftenThanPromisedThoughMeasuringStopsEarly(
            double trueRatio, double luck, int mostPairs) {
        SplittableRandom random = new SplittableRandom(1);
        long missed = Stream.generate(() -> measure(RULE, random, trueRatio, luck, mostPairs))
                .limit(RUNS)
                .filter(ratio -> ratio.low() > trueRatio || ratio.high() < trueRatio)
                .count();
        // Two standard errors of the simulation above the promise.
        assertThat((double) missed / RUNS).isLessThan(1.45 * RatioRule.ERROR_RATE);
    }

    @Test
    void theErrorRateHoldsOverAllBenchmarksOfARun() {
        SplittableRandom random = new SplittableRandom(2);
        ToLongFunction<RatioRule> runsWithAFalseVerdict = rule -> IntStream.range(0, 300)
                .filter(run -> IntStream.range(0, 20)
                        .anyMatch(benchmark ->
                                rule.verdict(measure(rule, random, 1, 0.03, 10)).isDifference()))
                .count();
        assertThat(runsWithAFalseVerdict.applyAsLong(RULE.sharedBy(20))).isLessThanOrEqualTo(6);
        assertThat(runsWithAFalseVerdict.applyAsLong(RULE)).isGreaterThan(12);
    }

    @Test
    void aSlowDownOfFivePercentIsFound() {
        SplittableRandom random = new SplittableRandom(3);
        assertThat(Stream.generate(() -> RULE.verdict(measure(RULE, random, 1.05, 0.01, 12)))
                        .limit(500)
                        .filter(Change.SLOWER::equals)
                        .count())
                .isGreaterThan(450);
    }

    @Test
    void onePairHasNoIntervalAndNoVerdict() {
        Estimate ratio = RULE.estimate(new double[] {1});
        assertThat(ratio.low()).isNaN();
        assertThat(RULE.verdict(ratio)).isEqualTo(Change.INCONCLUSIVE);
    }

    @ParameterizedTest
    @CsvSource({
        "1.001,1.02,SLOWER",
        "0.5,0.999,FASTER",
        "0.98,1.03,SAME",
        "0.98,1.031,INCONCLUSIVE",
        "0.96,1.01,INCONCLUSIVE",
        "0.19,5,INCONCLUSIVE"
    })
    void sameNeedsAnIntervalWithinTheMargin(double low, double high, Change verdict) {
        assertThat(RULE.verdict(new Estimate(Math.sqrt(low * high), low, high))).isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource({"0.01,3", "0.04,6", "0.08,12"})
    void aSlowDownBeyondTheMarginIsHardlyEverCalledSameHoweverNoisyTheMachine(double luck, int mostPairs) {
        SplittableRandom random = new SplittableRandom(5);
        assertThat(Stream.generate(() -> RULE.verdict(measure(RULE, random, 1.05, luck, mostPairs)))
                        .limit(RUNS)
                        .filter(Change.SAME::equals)
                        .count())
                .isLessThanOrEqualTo(2);
    }

    @Test
    void theAdvisedNumberOfPairsUsuallySettlesIt() {
        SplittableRandom random = new SplittableRandom(6);
        List<Change> second = Stream.generate(() -> measure(RULE, random, 1, 0.025, 8))
                .filter(ratio -> RULE.verdict(ratio) == Change.INCONCLUSIVE)
                .limit(200)
                .map(ratio ->
                        Integer.parseInt(RULE.remedy(ratio, 8, String::valueOf).replaceAll("\\D", "")))
                .map(pairs -> RULE.verdict(measure(RULE, random, 1, 0.025, pairs)))
                .toList();
        assertThat(second).filteredOn(Change.INCONCLUSIVE::equals).hasSizeLessThan(100);
    }

    /** At the end of the interval, Welch's test is just significant. The rule halves its error rate. */
    @Test
    void unpairedRunsGetWelchsInterval() {
        Estimate ratio = new RatioRule(0.1, 0, 0.03).estimate(new double[] {1, 2, 3}, new double[] {4, 6, 8, 10});
        assertThat(Math.log(ratio.mean())).isCloseTo(5, within(1e-9));
        assertThat(new TTest()
                        .tTest(
                                new double[] {4, 6, 8, 10},
                                DoubleStream.of(1, 2, 3)
                                        .map(value -> value + Math.log(ratio.low()))
                                        .toArray()))
                .isCloseTo(0.05, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "40,0.25", "100,0.625"})
    void theRoundsBeforeASideSettlesAreFound(int slowRounds, double share) {
        SplittableRandom random = new SplittableRandom(4);
        Rounds rounds = new Rounds(IntStream.range(0, 160)
                .mapToDouble(round -> (round < slowRounds ? 0.5 : 0) + 0.05 * random.nextGaussian())
                .toArray());
        assertThat(rounds.unsettledShare()).isEqualTo(share);
        assertThat(rounds.part(share, 1).centre()).isCloseTo(0, within(0.02));
    }
}
