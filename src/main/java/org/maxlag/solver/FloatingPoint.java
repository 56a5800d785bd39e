package org.maxlag.solver;

import org.maxlag.internal.Internal;

/** How far a solver that computes in floating point is believed. Its schedules can be checked exactly, and its proofs cannot. */
@Internal
public final class FloatingPoint {
    /** Such solvers take two numbers for equal that differ by a millionth. Up to here, a difference of 1 is ten times that. */
    private static final double LARGEST_EXACT = 100_000;

    private FloatingPoint() {}

    /** Whether a proof counts, by the largest sum that the model can form. */
    public static boolean provesAt(double largestSum) {
        return largestSum <= LARGEST_EXACT;
    }

    /** For a schedule that the exact check has found invalid. */
    public static RefusedException wrongAnswerOf(String solver) {
        return new RefusedException(
                "the amounts are too large for %s, whose floating-point tolerance gives a wrong answer here; use a coarser unit, or --solver timefold or cpsat"
                        .formatted(solver));
    }
}
