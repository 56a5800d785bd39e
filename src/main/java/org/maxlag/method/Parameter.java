package org.maxlag.method;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** A number that configures a {@link Method}, with its default and its range; a switch is whole, from 0 to 1. */
public record Parameter(String name, double fallback, double min, double max, boolean whole) {
    double parse(String text, List<String> choices) {
        if (choices.isEmpty()) {
            return parse(text);
        }
        if (!choices.contains(text)) {
            throw new IllegalArgumentException(
                    "%s takes one of %s, not '%s'".formatted(name, String.join(", ", choices), text));
        }
        return choices.indexOf(text);
    }

    private double parse(String text) {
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
