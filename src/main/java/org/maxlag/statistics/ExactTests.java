package org.maxlag.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * The paper's two tests on signs with their exact distributions, for all that goes past the paper. The normal
 * approximation errs most where few differences are not 0: it gives 7 wins and 53 ties half of their true p.
 */
final class ExactTests {
    /** Beyond so many differences that are not 0, the approximation is good. */
    private static final int FEW = 50;

    /** From so many zeros on, one more win outweighs any choice of ranks, so that further zeros change nothing. */
    private static final int MANY_ZEROS = FEW * (FEW + 1) / 2 + 1;

    private ExactTests() {}

    /** {@link Tests#wilcoxon}, with p as the share of all choices of signs that give a rank sum as far from its mean. */
    static TestResult wilcoxon(double[] differences) {
        TestResult approximate = Tests.wilcoxon(differences);
        double[] others = Arrays.stream(differences).filter(one -> one != 0).toArray();
        if (others.length == 0 || others.length > FEW) {
            return approximate;
        }
        int zeros = Math.min(MANY_ZEROS, differences.length - others.length);
        // Doubled, as tied sizes share the mean of their ranks.
        int[] ranks = Arrays.stream(new NaturalRanking()
                        .rank(Arrays.stream(others).map(Math::abs).toArray()))
                .mapToInt(rank -> (int) (2 * (zeros + rank)))
                .toArray();
        int positive = IntStream.range(0, ranks.length)
                .filter(index -> others[index] > 0)
                .map(index -> ranks[index])
                .sum();
        int smaller = Math.min(positive, Arrays.stream(ranks).sum() - positive);
        return approximate.withP(Math.min(1, 2 * chanceOfAtMost(smaller, ranks)));
    }

    /** If each rank counts with a chance of one half. */
    private static double chanceOfAtMost(int most, int[] ranks) {
        double[] ways = new double[most + 1];
        ways[0] = 1;
        for (int rank : ranks) {
            for (int sum = most; sum >= rank; sum--) {
                ways[sum] += ways[sum - rank];
            }
        }
        return Math.scalb(Arrays.stream(ways).sum(), -ranks.length);
    }

    /** {@link Tests#proportion}, with p from the binomial distribution. */
    static TestResult proportion(double[] differences) {
        TestResult approximate = Tests.proportion(differences);
        int n = approximate.n();
        int wins = (int) Arrays.stream(differences).filter(one -> one < 0).count();
        return n == 0
                ? approximate
                : approximate.withP(Math.min(
                        1, 2 * new BinomialDistribution(null, n, 0.5).cumulativeProbability(Math.min(wins, n - wins))));
    }
}
