package org.maxlag.solver;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A typed parameter of a method or a backend: what stands before one {@code =} of a text such as {@code stnu:checker=morris}, with the
 * values that it takes and its default.
 *
 * @param <T> the type of its value
 */
public class Setting<T> {
    private final String name;
    private final T fallback;
    private final String expected;
    private final Function<String, Optional<T>> parser;

    /**
     * A kind of its own.
     *
     * @param expected completes the sentence "it takes ..."
     * @param parser gives nothing for a text that is no value
     */
    protected Setting(String name, T fallback, String expected, Function<String, Optional<T>> parser) {
        this.name = name;
        this.fallback = fallback;
        this.expected = expected;
        this.parser = parser;
    }

    /** A switch: {@code on} or {@code off}, {@code true} or {@code false}, 1 or 0. */
    public static Setting<Boolean> onOff(String name, boolean fallback) {
        return new Setting<>(
                name, fallback, "on or off", text -> number(text, 0, 1, true).map(value -> value == 1));
    }

    /** A whole number in a range. */
    public static Setting<Integer> whole(String name, int fallback, int min, int max) {
        return new Setting<>(
                name,
                fallback,
                range(min, max, true),
                text -> number(text, min, max, true).map(Double::intValue));
    }

    /** One of some things, by its name in any letter case. */
    public static <T> Setting<T> choice(String name, T fallback, List<T> options, Function<T, String> names) {
        return new Setting<>(
                name,
                fallback,
                options.stream().map(names).collect(Collectors.joining(", ", "one of ", "")),
                text -> options.stream()
                        .filter(option -> names.apply(option).equalsIgnoreCase(text))
                        .findFirst());
    }

    /** One of an enum's constants. */
    public static <E extends Enum<E>> Setting<E> choice(String name, E fallback) {
        return choice(
                name,
                fallback,
                List.of(fallback.getDeclaringClass().getEnumConstants()),
                option -> option.name().toLowerCase(Locale.ROOT));
    }

    /** Any text, such as a path. */
    public static Setting<String> text(String name, String fallback) {
        return new Setting<>(name, fallback, "any text", Optional::of);
    }

    /** The number that a text stands for, if it lies in a range. The words of a switch count as 0 and 1. */
    protected static Optional<Double> number(String text, double min, double max, boolean whole) {
        try {
            double value =
                    switch (text.toLowerCase(Locale.ROOT)) {
                        case "on", "true" -> 1;
                        case "off", "false" -> 0;
                        default -> Double.parseDouble(text);
                    };
            return value >= min && value <= max && (!whole || value == Math.rint(value))
                    ? Optional.of(value)
                    : Optional.empty();
        } catch (NumberFormatException notANumber) {
            return Optional.empty();
        }
    }

    /** A range in words. */
    protected static String range(double min, double max, boolean whole) {
        return "a %snumber from %s to %s".formatted(whole ? "whole " : "", plain(min), plain(max));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /**
     * Checks all that the user has written after the name of a method or a backend.
     *
     * @throws IllegalArgumentException for a parameter that is none of these, or a bad value
     */
    public static void check(String owner, Map<String, String> values, List<? extends Setting<?>> known) {
        List<String> names = known.stream().map(Setting::name).toList();
        for (String given : values.keySet()) {
            if (!names.contains(given)) {
                throw new IllegalArgumentException(
                        "%s has no parameter '%s'; it takes %s".formatted(owner, given, String.join(", ", names)));
            }
        }
        known.forEach(setting -> setting.given(values));
    }

    /** As it is written. */
    public final String name() {
        return name;
    }

    /**
     * Its value, if the user has given one.
     *
     * @throws IllegalArgumentException for a bad value
     */
    public final Optional<T> given(Map<String, String> values) {
        return Optional.ofNullable(values.get(name))
                .map(text -> parser.apply(text)
                        .orElseThrow(() ->
                                new IllegalArgumentException("%s takes %s, not '%s'".formatted(name, expected, text))));
    }

    /** The same, or else its default. */
    public final T in(Map<String, String> values) {
        return given(values).orElse(fallback);
    }
}
