package org.maxlag.solver.presolve;

/**
 * How a search for any schedule at all ended.
 *
 * @param starts the schedule; empty unless one was found
 * @param clash the activities that have no schedule together; empty unless that was proved
 */
record Finding(Outcome outcome, int[] starts, int[] clash) {
    static final Finding NOTHING = new Finding(Outcome.GAVE_UP, new int[0], new int[0]);

    enum Outcome {
        FOUND,
        NONE_EXISTS,
        GAVE_UP
    }

    static Finding ofSchedule(int[] starts) {
        return new Finding(Outcome.FOUND, starts, new int[0]);
    }

    static Finding ofClash(int[] activities) {
        return new Finding(Outcome.NONE_EXISTS, new int[0], activities);
    }
}
