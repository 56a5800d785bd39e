package org.maxlag.statistics;

import java.util.Arrays;

/** In binary, 0.3 - 0.1 is not 0.5 - 0.3. A test has to see the tie that the decimal figures show. */
final class Ties {
    /** Each operand and the subtraction round by half a unit in the last place, in each of two differences. */
    private static final int UNITS_IN_THE_LAST_PLACE = 4;

    private Ties() {}

    /**
     * The differences, with sizes made equal that only rounding keeps apart.
     *
     * @param largestOperand the largest number that a difference was computed from
     */
    static double[] restored(double[] differences, double largestOperand) {
        double tolerance = UNITS_IN_THE_LAST_PLACE * Math.ulp(largestOperand);
        double[] sizes = Arrays.stream(differences).map(Math::abs).sorted().toArray();
        double[] shared = new double[sizes.length];
        double first = 0;
        for (int index = 0; index < sizes.length; index++) {
            first = sizes[index] - first > tolerance ? sizes[index] : first;
            shared[index] = first;
        }
        return Arrays.stream(differences)
                .map(difference -> Math.copySign(shared[Arrays.binarySearch(sizes, Math.abs(difference))], difference))
                .toArray();
    }
}
