package org.maxlag.measure.fork;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that a benchmark has returned, in a form that another JVM can compare.
 *
 * @param text the start of it, for a message
 * @param exact a hash of all but its floating-point numbers
 * @param reals those, which another order of the same sums rounds differently
 */
public record Returned(String text, long exact, double[] reals) implements Serializable {
    private static final int LETTERS_SHOWN = 60;
    private static final int MOST_DEPTH = 32;
    private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

    /** Of the largest number in the value. A float has seven digits, and a long sum loses some. */
    private static final double TOLERANCE = 1e-4;

    /** Throws {@link UnsupportedOperationException} for an object whose fields may change without its meaning. */
    static Returned of(@Nullable Object value) {
        return of(value, 0);
    }

    private static Returned of(@Nullable Object value, int depth) {
        if (value instanceof Double || value instanceof Float) {
            return new Returned(value.toString(), 0, new double[] {((Number) value).doubleValue()});
        }
        if (value == null
                || value instanceof CharSequence
                || value instanceof Enum
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof Number
                || value instanceof BitSet) {
            String text = String.valueOf(value);
            return new Returned(brief(text), text.chars().asLongStream().reduce(1, Returned::mix), new double[0]);
        }
        if (depth == MOST_DEPTH) {
            throw new UnsupportedOperationException("it returns a value that is nested too deeply");
        }
        Stream<Returned> items = partsOf(value).map(part -> of(part, depth + 1));
        // The order of a set may differ between two runs of the same code.
        List<Returned> parts = (value instanceof Set || value instanceof Map
                        ? items.sorted(Comparator.comparingLong(Returned::exact)
                                .thenComparing(Returned::reals, Arrays::compare))
                        : items)
                .toList();
        return new Returned(
                brief(parts.stream()
                        .limit(LETTERS_SHOWN)
                        .map(Returned::text)
                        .toList()
                        .toString()),
                parts.stream().mapToLong(Returned::exact).reduce(2, Returned::mix),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.reals))
                        .toArray());
    }

    private static Stream<?> partsOf(Object value) {
        if (value.getClass().isArray()) {
            return IntStream.range(0, Array.getLength(value)).mapToObj(index -> Array.get(value, index));
        }
        if (value instanceof List || value instanceof Set) {
            return ((Collection<?>) value).stream();
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream().map(entry -> Arrays.asList(entry.getKey(), entry.getValue()));
        }
        if (value instanceof Optional<?> optional) {
            return optional.stream();
        }
        if (value instanceof Record) {
            return Stream.of(value.getClass().getRecordComponents())
                    .map(component -> Returns.call(component.getAccessor(), value));
        }
        throw new UnsupportedOperationException(
                "it returns a " + value.getClass().getName() + ", which is no plain value");
    }

    private static long mix(long hash, long next) {
        return Long.rotateLeft((hash ^ next) * MULTIPLIER, 29) + 1;
    }

    private static String brief(String text) {
        return text.length() > LETTERS_SHOWN ? text.substring(0, LETTERS_SHOWN) + "..." : text;
    }

    /** Equal, but for rounding. */
    public boolean agreesWith(Returned other) {
        double scale = Arrays.stream(reals)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
        return exact == other.exact
                && reals.length == other.reals.length
                && IntStream.range(0, reals.length)
                        .allMatch(index -> Double.compare(reals[index], other.reals[index]) == 0
                                || Math.abs(reals[index] - other.reals[index]) <= TOLERANCE * scale);
    }
}
