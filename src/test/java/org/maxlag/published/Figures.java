package org.maxlag.published;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/** Numbers as the manual writes them. */
final class Figures {
    private Figures() {}

    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    static String whole(double value) {
        return fixed(value, 0);
    }

    /** Without the percent sign. */
    static String percent(double share, int decimals) {
        return fixed(100 * share, decimals);
    }

    static String significant(double value, int digits) {
        return new BigDecimal(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** With its unit. */
    static String time(double microseconds) {
        return microseconds < 1000 ? significant(microseconds, 3) + " µs" : significant(microseconds / 1000, 3) + " ms";
    }

    /** The mean with its 95% t-interval, in the given form; the unit follows the mean alone. */
    static String meanWithInterval(double[] values, DoubleFunction<String> form, String unit) {
        double mean = StatUtils.mean(values);
        double half = new TDistribution(values.length - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(StatUtils.variance(values) / values.length);
        return "%s%s (%s to %s)".formatted(form.apply(mean), unit, form.apply(mean - half), form.apply(mean + half));
    }

    /** The same for the geometric mean. */
    static String ratioWithInterval(DoubleStream ratios, int decimals, String unit) {
        return meanWithInterval(ratios.map(Math::log).toArray(), log -> fixed(Math.exp(log), decimals), unit);
    }
}
