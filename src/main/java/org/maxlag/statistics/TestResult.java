package org.maxlag.statistics;

import org.apache.commons.math3.special.Erf;

/**
 * The outcome of a two-sided test of a against b. An undefined test has NaN for its statistic and p-value.
 *
 * @param n the pairs that the test used
 * @param direction -1 if a tends to be smaller, 1 if b does, else 0
 */
public record TestResult(int n, double statistic, double p, int direction) {
    /** The paper's significance level. */
    static final double LEVEL = 0.05;

    private static final double POWER = 0.8;

    static TestResult undefined(int n) {
        return new TestResult(n, Double.NaN, Double.NaN, 0);
    }

    /** The direction if the test is significant, else 0. */
    public int verdict() {
        return p < LEVEL ? direction : 0;
    }

    /** For Wilcoxon's test, the pairs with which it would reach a level four times in five, if further ones are like these. Infinite if these lean neither way. */
    public double pairsNeeded(double level) {
        double wanted = Math.sqrt(2) * (Erf.erfcInv(level) + Erf.erfcInv(2 * (1 - POWER)));
        return statistic < 0 ? Math.ceil(n * Math.pow(wanted / statistic, 2)) : Double.POSITIVE_INFINITY;
    }

    TestResult withP(double adjusted) {
        return new TestResult(n, statistic, adjusted, direction);
    }
}
