package org.maxlag.experiment;

import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;

/**
 * What a table says of an instance's optimal makespan.
 *
 * @param lower infinite if there is no schedule
 * @param upper the makespan of a known schedule; infinite without one
 */
public record KnownBounds(double lower, double upper) {
    /** Of an instance that no table lists. */
    public static final KnownBounds NONE = new KnownBounds(0, Double.POSITIVE_INFINITY);

    private static final String RANGE = "..";

    /** Reads {@code N}, {@code L..U}, {@code ..U}, {@code L..} or {@code unsat}. */
    static KnownBounds parse(String text) {
        if (text.equalsIgnoreCase("unsat")) {
            return new KnownBounds(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
        int dots = text.indexOf(RANGE);
        double lower = bound(dots < 0 ? text : text.substring(0, dots), NONE.lower());
        double upper = bound(dots < 0 ? text : text.substring(dots + RANGE.length()), NONE.upper());
        if (lower < 0 || lower > upper) {
            throw new IllegalArgumentException(InputErrors.quote(text) + " needs 0 <= lower bound <= upper bound");
        }
        return new KnownBounds(lower, upper);
    }

    /** Throws {@link IllegalArgumentException} for bounds that cannot both be true. */
    static KnownBounds checked(double lower, double upper) {
        if (lower < 0 || lower > upper) {
            throw new IllegalArgumentException("the row needs 0 <= lower bound <= upper bound, and has %s and %s"
                    .formatted(Numbers.text(lower), Numbers.text(upper)));
        }
        return new KnownBounds(lower, upper);
    }

    private static double bound(String text, double missing) {
        return text.isBlank() ? missing : Numbers.whole(text);
    }

    /** What both say together. */
    public KnownBounds and(KnownBounds other) {
        return new KnownBounds(Math.max(lower, other.lower), Math.min(upper, other.upper));
    }
}
