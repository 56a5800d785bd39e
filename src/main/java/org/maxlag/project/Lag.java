package org.maxlag.project;

/**
 * The anchor of {@code to} lies at least {@code minimum} after the anchor of {@code from}. A maximal lag is a negative
 * one in the other direction.
 */
public record Lag(int from, Anchor fromAnchor, int to, Anchor toAnchor, int minimum) {
    /** The end of an activity that a lag hangs on. */
    public enum Anchor {
        /** When the activity starts. */
        START,
        /** When the activity finishes. */
        END
    }

    /** The only kind of lag in RCPSP/max. */
    public static Lag startToStart(int from, int to, int minimum) {
        return new Lag(from, Anchor.START, to, Anchor.START, minimum);
    }

    /** With a minimum of 0, a plain precedence. */
    public static Lag endToStart(int from, int to, int minimum) {
        return new Lag(from, Anchor.END, to, Anchor.START, minimum);
    }

    /** The least distance between the two starts under the given durations. */
    public int betweenStarts(int[] durations) {
        return minimum
                + (fromAnchor == Anchor.END ? durations[from] : 0)
                - (toAnchor == Anchor.END ? durations[to] : 0);
    }
}
