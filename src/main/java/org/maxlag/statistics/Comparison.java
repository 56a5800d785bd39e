package org.maxlag.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/**
 * Method a against method b on one metric: the paper's three tests, and those that go past them.
 *
 * @param exact Wilcoxon's test with the exact distribution
 * @param holm that, corrected for all pairs of its tournament
 * @param byInstance Wilcoxon on each instance's mean relative difference, corrected likewise
 * @param difference where both succeeded, the mean of (a - b) / their mean, with an interval by instance
 * @param successes what is left of the comparison without the failed runs
 */
public record Comparison(
        String a,
        String b,
        TestResult wilcoxon,
        TestResult proportion,
        TestResult magnitude,
        TestResult exact,
        TestResult holm,
        TestResult byInstance,
        Estimate difference,
        Successes successes) {
    /**
     * The samples by who succeeded on them.
     *
     * @param meanDifference of a - b where both did, in the metric's unit
     * @param verdict that of the paper's tests on those samples alone
     * @param wilcoxon the exact test on them
     * @param proportion likewise
     */
    public record Successes(
            int onlyA, int onlyB, double meanDifference, int verdict, TestResult wilcoxon, TestResult proportion) {
        static Successes of(double[] valuesOfA, double[] valuesOfB, double penalty) {
            double[] all = IntStream.range(0, valuesOfA.length)
                    .mapToDouble(sample -> valuesOfA[sample] - valuesOfB[sample])
                    .toArray();
            double[] both =
                    Ties.restored(Arrays.stream(all).filter(Double::isFinite).toArray(), penalty);
            return new Successes(
                    (int) Arrays.stream(all)
                            .filter(difference -> difference == Double.NEGATIVE_INFINITY)
                            .count(),
                    (int) Arrays.stream(all)
                            .filter(difference -> difference == Double.POSITIVE_INFINITY)
                            .count(),
                    Arrays.stream(both).average().orElse(Double.NaN),
                    verdictOf(Tests.wilcoxon(both), Tests.proportion(both)),
                    ExactTests.wilcoxon(both),
                    ExactTests.proportion(both));
        }
    }

    /** What a failure against a success is in relative terms: the most that two positive values can differ. */
    private static final double WORST_DIFFERENCE = 2;

    /** Relative differences are added up by instance, so they round as numbers of about this size do. */
    private static final double RELATIVE_SCALE = 16;

    static Comparison of(
            String a, double[] valuesOfA, String b, double[] valuesOfB, double penalty, int[] instanceEnds) {
        DoubleArrayList differences = new DoubleArrayList();
        DoubleArrayList instanceMeans = new DoubleArrayList();
        double[] whereBothSucceed = new double[valuesOfA.length];
        Arrays.fill(whereBothSucceed, Double.NaN);
        int index = 0;
        for (int end : instanceEnds) {
            int before = differences.size();
            double sum = 0;
            for (; index < end; index++) {
                double first = valuesOfA[index];
                double second = valuesOfB[index];
                if (Double.isFinite(first) && Double.isFinite(second)) {
                    whereBothSucceed[index] = first == second ? 0 : 2 * (first - second) / (first + second);
                    sum += whereBothSucceed[index];
                    differences.add(first - second);
                } else if (Double.isInfinite(first - second)) {
                    sum += Math.signum(first - second) * WORST_DIFFERENCE;
                    differences.add(Math.min(first, penalty) - Math.min(second, penalty));
                }
            }
            if (differences.size() > before) {
                instanceMeans.add(sum / (differences.size() - before));
            }
        }
        double[] absolute = Ties.restored(differences.toArray(), penalty);
        TestResult exact = ExactTests.wilcoxon(absolute);
        return new Comparison(
                a,
                b,
                Tests.wilcoxon(absolute),
                Tests.proportion(absolute),
                Tests.pairedT(Ties.restored(
                        Arrays.stream(whereBothSucceed).filter(Double::isFinite).toArray(), RELATIVE_SCALE)),
                exact,
                exact,
                ExactTests.wilcoxon(Ties.restored(instanceMeans.toArray(), RELATIVE_SCALE)),
                Estimate.byCluster(whereBothSucceed, instanceEnds),
                Successes.of(valuesOfA, valuesOfB, penalty));
    }

    Comparison corrected(TestResult correctedWilcoxon, TestResult correctedByInstance) {
        return new Comparison(
                a,
                b,
                wilcoxon,
                proportion,
                magnitude,
                exact,
                correctedWilcoxon,
                correctedByInstance,
                difference,
                successes);
    }

    /** The mean of a's values, each divided by the mean of its pair. */
    public double meanA() {
        return 1 + difference.mean() / 2;
    }

    /** The same for b. */
    public double meanB() {
        return 1 - difference.mean() / 2;
    }

    /** As in the paper: Wilcoxon's verdict, or failing that the proportion test's. -1 is a win for a. */
    public int verdict() {
        return verdictOf(wilcoxon, proportion);
    }

    /** Whether there is a winner that would not be one on the samples that both solve. */
    public boolean isDecidedByFailures() {
        return verdict() != 0 && verdict() != successes.verdict();
    }

    static int verdictOf(TestResult wilcoxon, TestResult proportion) {
        return wilcoxon.verdict() != 0 ? wilcoxon.verdict() : proportion.verdict();
    }

    /** In words, where the tests do not tell the same story; empty if they do. */
    public String disagreement() {
        List<String> notes = new ArrayList<>();
        if (isDecidedByFailures()) {
            notes.add("failures decide this");
        }
        if (verdict() != 0 && proportion.verdict() == -verdict()) {
            notes.add("the proportion test favours " + winner(proportion));
        }
        if (verdict() != 0 && magnitude.verdict() == -verdict()) {
            notes.add("where both succeed, " + winner(magnitude) + " is better");
        }
        if (wilcoxon.verdict() != 0 && holm.verdict() == 0) {
            notes.add("not significant after Holm's correction");
        }
        if (byInstance.verdict() != verdict()) {
            notes.add(
                    byInstance.verdict() == 0
                            ? "not significant by instance"
                            : "by instance, " + winner(byInstance) + " wins");
        }
        return String.join("; ", notes);
    }

    private String winner(TestResult test) {
        return test.direction() < 0 ? a : b;
    }
}
