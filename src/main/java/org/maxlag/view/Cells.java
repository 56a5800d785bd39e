package org.maxlag.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.maxlag.statistics.Estimate;
import org.maxlag.statistics.TestResult;

/** Numbers as tables show them. */
public final class Cells {
    /** What stands where a number is undefined. */
    public static final String UNDEFINED = "n/a";

    /** Three noisy pairs can give a ratio an interval that spans twenty powers of ten. */
    private static final double WIDEST_FACTOR = 1000;

    private Cells() {}

    /** With so many decimals. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%." + decimals + "f", value) : UNDEFINED;
    }

    /** With three significant digits, and no exponent. */
    public static String rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString()
                : UNDEFINED;
    }

    /** A share, in percent. */
    public static String percent(double share) {
        return Double.isFinite(share) ? fixed(100 * share, 1) + "%" : UNDEFINED;
    }

    /** A mean in percent, with its interval if it has one. */
    public static String percent(Estimate estimate) {
        return percent(estimate.mean())
                + (Double.isNaN(estimate.low())
                        ? ""
                        : " [" + fixed(100 * estimate.low(), 1) + ", " + fixed(100 * estimate.high(), 1) + "]");
    }

    /** A mean with one decimal, and its interval if it has one. */
    public static String amount(Estimate mean) {
        return withInterval(mean, value -> fixed(value, 1));
    }

    /** A mean in any form, with its interval if it has one. */
    public static String withInterval(Estimate estimate, DoubleFunction<String> text) {
        return text.apply(estimate.mean())
                + (Double.isNaN(estimate.low())
                        ? ""
                        : " [" + text.apply(estimate.low()) + ", " + text.apply(estimate.high()) + "]");
    }

    /** A ratio, with its interval if it has one that says anything. */
    public static String ratio(Estimate ratio) {
        DoubleFunction<String> text = value -> value >= 0.1 && value < 10 ? fixed(value, 3) : rounded(value);
        return ratio.low() >= 0 && ratio.high() > WIDEST_FACTOR * ratio.low()
                ? text.apply(ratio.mean()) + " [too wide]"
                : withInterval(ratio, text);
    }

    /** A time, in the unit that suits it. */
    public static String seconds(double seconds) {
        if (!Double.isFinite(seconds)) {
            return UNDEFINED;
        }
        if (seconds < 1e-3) {
            return rounded(seconds * 1e6) + " µs";
        }
        if (seconds < 600) {
            return seconds < 1 ? rounded(seconds * 1e3) + " ms" : rounded(seconds) + " s";
        }
        return seconds < 7200 ? rounded(seconds / 60) + " min" : rounded(seconds / 3600) + " h";
    }

    /** A mean time, with its interval if it has one. */
    public static String seconds(Estimate time) {
        return withInterval(time, Cells::seconds);
    }

    /** An amount of memory, in the unit that suits it; empty for a negative one. */
    public static String bytes(long bytes) {
        return bytes < 0 ? "" : bytes < 1_000_000 ? rounded(bytes / 1e3) + " kB" : rounded(bytes / 1e6) + " MB";
    }

    /** A p-value. */
    public static String p(double p) {
        return p < 0.001 ? "<0.001" : fixed(p, 3);
    }

    /** A test's statistic and p-value, starred if it is significant. */
    public static String test(TestResult test) {
        return Double.isNaN(test.p())
                ? "undefined"
                : fixed(test.statistic(), 2) + " (" + p(test.p()) + ")" + (test.verdict() == 0 ? "" : "*");
    }

    /** "1 run" or "2 runs". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The median of the finite values, or NaN. */
    public static double median(double[] values) {
        return new Median()
                .evaluate(Arrays.stream(values).filter(Double::isFinite).toArray());
    }
}
