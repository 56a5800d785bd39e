package org.maxlag.results;

/**
 * The outcome of a two-sided test of a against b. An undefined test has NaN for its statistic and p-value.
 *
 * @param n the pairs that the test used
 * @param direction -1 if a tends to be smaller, 1 if b does, else 0
 */
public record TestResult(int n, double statistic, double p, int direction) {
    /** The paper's significance level. */
    static final double LEVEL = 0.05;

    static TestResult undefined(int n) {
        return new TestResult(n, Double.NaN, Double.NaN, 0);
    }

    /** The direction if the test is significant, else 0. */
    public int verdict() {
        return p < LEVEL ? direction : 0;
    }

    TestResult withP(double adjusted) {
        return new TestResult(n, statistic, adjusted, direction);
    }
}
