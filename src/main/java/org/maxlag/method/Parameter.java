package org.maxlag.method;

import java.math.BigDecimal;
import java.util.Locale;

/** A number that configures a {@link Method}, with its default and its range; a switch is whole, from 0 to 1. */
public record Parameter(String name, double fallback, double min, double max, boolean whole) {
    /** A number from 0 to 1. */
    static Parameter fraction(String name, double fallback) {
        return new Parameter(name, fallback, 0, 1, false);
    }

    /** A switch that is on by default. */
    static Parameter toggle(String name) {
        return new Parameter(name, 1, 0, 1, true);
    }

    double parse(String text) {
        double value;
        try {
            value = switch (text.toLowerCase(Locale.ROOT)) {
                case "on", "true" -> 1;
                case "off", "false" -> 0;
                default -> Double.parseDouble(text);
            };
        } catch (NumberFormatException notANumber) {
            value = Double.NaN;
        }
        if (!(value >= min && value <= max) || (whole && value != Math.rint(value))) {
            throw new IllegalArgumentException("%s takes a %snumber from %s to %s, not '%s'"
                    .formatted(name, whole ? "whole " : "", plain(min), plain(max), text));
        }
        return value;
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
