package org.maxlag.graph;

/**
 * Maximum and minimum for loops that have to vectorise. HotSpot 17 compiles {@link Math#max} to a conditional move and
 * leaves the loop scalar, but vectorises shifts and masks. The difference of the arguments must fit in an int.
 */
public final class Lanes {
    private static final boolean MATH_VECTORISES = Runtime.version().feature() >= 21;

    private Lanes() {}

    public static int max(int first, int second) {
        return MATH_VECTORISES ? Math.max(first, second) : first - belowZero(first - second);
    }

    public static int min(int first, int second) {
        return MATH_VECTORISES ? Math.min(first, second) : second + belowZero(first - second);
    }

    /** The value if it is negative, else 0. */
    private static int belowZero(int value) {
        return value & (value >> 31);
    }
}
