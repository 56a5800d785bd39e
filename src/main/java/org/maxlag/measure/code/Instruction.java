package org.maxlag.measure.code;

/**
 * One instruction of compiled code.
 *
 * @param place the innermost source line that it was made from
 * @param callee for a call of a Java method, its name without the class; otherwise empty
 * @param loop the number of its innermost loop within its compilation, or {@link #NO_LOOP}
 */
public record Instruction(long address, String text, Place place, Kind kind, String callee, int loop) {
    public static final int NO_LOOP = 0;

    /** What a reader of hot code looks for. */
    public enum Kind {
        PLAIN,
        /** It works on several values at once. */
        VECTOR,
        CALL,
        /** The comparison and the jump that keep an index within its array. */
        BOUNDS_CHECK
    }
}
