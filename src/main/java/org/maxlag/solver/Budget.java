package org.maxlag.solver;

/**
 * How much effort a search may take.
 *
 * @param amount seconds, or units of work; a unit is roughly a second of one core
 * @param repeatable whether the amount is work, under which the same seed gives the same result on any machine
 */
public record Budget(double amount, boolean repeatable) {
    /** Checks the amount. */
    public Budget {
        if (!(amount >= 0 && amount <= 1e8)) {
            throw new IllegalArgumentException("a limit lies between 0 and 100000000, not at " + amount);
        }
    }

    /** A limit on the clock. */
    public static Budget seconds(double seconds) {
        return new Budget(seconds, false);
    }

    /** A limit on counted steps. */
    public static Budget work(double units) {
        return new Budget(units, true);
    }

    /** Another amount of the same kind. */
    public Budget withAmount(double other) {
        return new Budget(other, repeatable);
    }

    /** Starts spending this budget. */
    public Meter start() {
        return new Meter(this, null);
    }
}
