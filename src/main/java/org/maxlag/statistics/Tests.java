package org.maxlag.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The statistical tests, on plain arrays. Each paired test takes the differences a - b. */
final class Tests {

    private Tests() {}

    /**
     * Wilcoxon's signed-rank test with Pratt's treatment of zeros, Cureton's normal approximation, and corrections for
     * ties and continuity. As in SciPy, z comes from the smaller rank sum and so is never positive.
     */
    static TestResult wilcoxon(double[] differences) {
        int n = differences.length;
        double[] sizes = Arrays.stream(differences).map(Math::abs).sorted().toArray();
        double[] positives = Arrays.stream(differences)
                .filter(difference -> difference > 0)
                .sorted()
                .toArray();
        double positiveRanks = 0;
        double zeros = 0;
        double ties = 0;
        for (int from = 0, to = 0, positive = 0; from < n; from = to) {
            while (to < n && sizes[to] == sizes[from]) {
                to++;
            }
            for (; positive < positives.length && positives[positive] == sizes[from]; positive++) {
                positiveRanks += (from + 1.0 + to) / 2;
            }
            double tied = to - from;
            zeros += sizes[from] == 0 ? tied : 0;
            ties += sizes[from] == 0 ? 0 : tied * (tied * tied - 1);
        }
        if (zeros == n) {
            return TestResult.undefined(n);
        }
        double excess = positiveRanks - (n * (n + 1.0) - zeros * (zeros + 1)) / 4;
        double variance = (n * (n + 1.0) * (2.0 * n + 1) - zeros * (zeros + 1) * (2 * zeros + 1) - ties / 2) / 24;
        double z = excess == 0 ? 0 : (0.5 - Math.abs(excess)) / Math.sqrt(variance);
        return new TestResult(n, z, normalP(z), (int) Math.signum(excess));
    }

    /** The test on the share of non-ties that a wins; that share is the statistic. */
    static TestResult proportion(double[] differences) {
        int n = (int)
                Arrays.stream(differences).filter(difference -> difference != 0).count();
        if (n == 0) {
            return TestResult.undefined(0);
        }
        double share = (double) Arrays.stream(differences)
                        .filter(difference -> difference < 0)
                        .count()
                / n;
        double z = (Math.abs(share - 0.5) - 0.5 / n) / Math.sqrt(0.25 / n);
        return new TestResult(n, share, normalP(z), (int) Math.signum(0.5 - share));
    }

    /** The paired t-test. */
    static TestResult pairedT(double[] differences) {
        int n = differences.length;
        if (n < 2 || StatUtils.min(differences) == StatUtils.max(differences)) {
            return TestResult.undefined(n);
        }
        double t = new TTest().t(0, differences);
        double p = 2 * new TDistribution(null, n - 1).cumulativeProbability(-Math.abs(t));
        return new TestResult(n, t, p, (int) Math.signum(t));
    }

    /** Holm's correction over a family of tests. Undefined ones do not count towards its size. */
    static List<TestResult> holm(List<TestResult> family) {
        IntList ranked = IntArrayList.newListWith(IntStream.range(0, family.size())
                        .filter(index -> !Double.isNaN(family.get(index).p()))
                        .toArray())
                .sortThisBy(index -> family.get(index).p());
        List<TestResult> adjusted = new ArrayList<>(family);
        double largest = 0;
        for (int rank = 0; rank < ranked.size(); rank++) {
            TestResult test = family.get(ranked.get(rank));
            largest = Math.max(largest, Math.min(1, (ranked.size() - rank) * test.p()));
            adjusted.set(ranked.get(rank), test.withP(largest));
        }
        return adjusted;
    }

    private static double normalP(double z) {
        return Erf.erfc(Math.abs(z) / Math.sqrt(2));
    }
}
