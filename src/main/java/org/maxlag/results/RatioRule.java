package org.maxlag.results;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How pairs of forks become a ratio of times with an interval, and when there are enough of them.
 *
 * <p>Each pair gives one logarithm of a ratio. A fork's compiled code is now and then far off, so the estimate is a trimmed
 * mean with Tukey and McLaughlin's interval. Measuring stops on the interval's width and never on whether it excludes 1,
 * which is what keeps the error rate.
 *
 * @param errorRate the chance that the interval misses the true ratio
 * @param precision the half-width at which more pairs are not worth their time, as a share of the ratio
 */
public record RatioRule(double errorRate, double precision) {
    /** The chance that any interval of a run misses its true ratio. */
    public static final double ERROR_RATE = 0.01;

    /** Measuring stops sooner when the pairs agree by luck, which in simulation nearly doubles the misses. */
    private static final double COST_OF_STOPPING = 2;

    private static final double TRIMMED_SHARE = 0.15;

    /** Two builds of the same code can differ by this much for good, so no interval is narrower. */
    private static final double RESOLUTION = 0.01;

    /** Fewer pairs may agree by chance, and stopping on them would make intervals too narrow. */
    private static final int PAIRS_TO_TRUST_THE_SPREAD = 8;

    /** An effect this many half-widths large is known well enough, even from a few pairs. */
    private static final int CLEAR_EFFECT = 8;

    private static final int PAIRS_FOR_A_CLEAR_EFFECT = 5;

    /** For so many comparisons that share {@link #ERROR_RATE}, by Bonferroni's correction. */
    public static RatioRule overAll(int comparisons, double precision) {
        return new RatioRule(ERROR_RATE / comparisons, precision);
    }

    /** The ratio and its interval, which is undefined for one pair. */
    public Estimate estimate(double[] logRatios) {
        double centre = centre(logRatios);
        double half = halfWidth(logRatios);
        return new Estimate(Math.exp(centre), Math.exp(centre - half), Math.exp(centre + half));
    }

    /** Whether the interval is tight enough to stop. */
    public boolean isTight(double[] logRatios) {
        double half = halfWidth(logRatios);
        return (logRatios.length >= PAIRS_TO_TRUST_THE_SPREAD && half <= precision)
                || (logRatios.length >= PAIRS_FOR_A_CLEAR_EFFECT && CLEAR_EFFECT * half <= Math.abs(centre(logRatios)));
    }

    /** For a ratio of new time over old: {@code faster}, {@code slower}, or {@code same} if its interval holds 1. */
    public static String verdict(Estimate ratio) {
        return ratio.low() > 1 ? "slower" : ratio.high() < 1 ? "faster" : "same";
    }

    /** The trimmed mean. */
    public static double centre(double[] values) {
        return trimmedMean(values, trimmed(values));
    }

    static double trimmedMean(double[] values, int dropped) {
        return Arrays.stream(values)
                .sorted()
                .skip(dropped)
                .limit(values.length - 2L * dropped)
                .average()
                .orElse(Double.NaN);
    }

    private static int trimmed(double[] values) {
        return (int) (TRIMMED_SHARE * values.length);
    }

    private double halfWidth(double[] values) {
        int count = values.length;
        if (count < 2) {
            return Double.NaN;
        }
        int dropped = trimmed(values);
        int kept = count - 2 * dropped;
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double[] winsorised = Arrays.stream(sorted)
                .map(value -> Math.max(sorted[dropped], Math.min(sorted[count - 1 - dropped], value)))
                .toArray();
        double error = Math.sqrt(StatUtils.variance(winsorised) * (count - 1) / kept / (kept - 1));
        double quantile =
                new TDistribution(null, kept - 1).inverseCumulativeProbability(1 - errorRate / COST_OF_STOPPING / 2);
        return Math.max(RESOLUTION, quantile * error);
    }
}
