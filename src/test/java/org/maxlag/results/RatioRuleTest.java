package org.maxlag.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The error rates of paired measuring, on a simulated machine whose speed drifts and jumps. */
class RatioRuleTest {
    private static final int RUNS = 2000;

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
        long missed = Stream.generate(() -> measure(RatioRule.overAll(1, 0.015), random, trueRatio, luck, mostPairs))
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
                        .anyMatch(benchmark -> !RatioRule.verdict(measure(rule, random, 1, 0.03, 10))
                                .equals("same")))
                .count();
        assertThat(runsWithAFalseVerdict.applyAsLong(RatioRule.overAll(20, 0.015)))
                .isLessThanOrEqualTo(6);
        assertThat(runsWithAFalseVerdict.applyAsLong(RatioRule.overAll(1, 0.015)))
                .isGreaterThan(12);
    }

    @Test
    void aSlowDownOfFivePercentIsFound() {
        SplittableRandom random = new SplittableRandom(3);
        assertThat(Stream.generate(
                                () -> RatioRule.verdict(measure(RatioRule.overAll(1, 0.015), random, 1.05, 0.01, 12)))
                        .limit(500)
                        .filter("slower"::equals)
                        .count())
                .isGreaterThan(450);
    }

    @Test
    void onePairHasNoIntervalAndNoVerdict() {
        Estimate ratio = RatioRule.overAll(1, 0.015).estimate(new double[] {1});
        assertThat(ratio.low()).isNaN();
        assertThat(RatioRule.verdict(ratio)).isEqualTo("same");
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
