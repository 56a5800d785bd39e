package org.maxlag.solver;

import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A {@link Budget} as it is being spent, on one thread. An interrupt of that thread spends all of it. */
public final class Meter {
    /** A step is about ten nanoseconds of work. */
    private static final double STEPS_PER_UNIT = 1e8;

    /** Nanoseconds. Tests put a clock of their own here. */
    static volatile LongSupplier clock = System::nanoTime;

    private final Budget budget;
    private final @Nullable Meter parent;
    private final long startNanos = clock.getAsLong();
    private long steps;

    Meter(Budget budget, @Nullable Meter parent) {
        this.budget = budget;
        this.parent = parent;
    }

    /** Counts work, in steps of roughly ten nanoseconds. */
    public void charge(long count) {
        steps += count;
        if (parent != null) {
            parent.charge(count);
        }
    }

    /** Counts work that was given in a budget's own units. */
    public void chargeUnits(double units) {
        charge((long) (units * STEPS_PER_UNIT));
    }

    /** Whether it is time to stop. */
    public boolean isSpent() {
        return used() >= budget.amount() || Thread.currentThread().isInterrupted();
    }

    /** What is left. */
    public Budget remaining() {
        return budget.withAmount(Math.max(0, budget.amount() - used()));
    }

    /** What is left, in the steps that {@link #charge} takes. */
    public long remainingSteps() {
        return (long) (remaining().amount() * STEPS_PER_UNIT);
    }

    /** A meter for a share of what is left; what it counts is counted here too. */
    public Meter share(double fraction) {
        return limited(remaining().amount() * fraction);
    }

    /** A meter for so much more, of the same kind; what it counts is counted here too. */
    public Meter limited(double amount) {
        return new Meter(budget.withAmount(amount), this);
    }

    private double used() {
        return budget.repeatable() ? steps / STEPS_PER_UNIT : (clock.getAsLong() - startNanos) / 1e9;
    }
}
