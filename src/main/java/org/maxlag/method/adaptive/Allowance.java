package org.maxlag.method.adaptive;

import org.maxlag.method.Planning;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/** The work that each event of a run may spend on re-planning, and what all have spent. */
final class Allowance {
    private static final double UNLIMITED = 1e8;

    private final Meter run = Budget.work(UNLIMITED).start();
    private final double perEvent;

    Allowance(Planning planning) {
        perEvent = planning.value(Adaptive.EVENT_BUDGET);
    }

    Meter forEvent() {
        return run.limited(perEvent);
    }

    double spent() {
        return UNLIMITED - run.remaining().amount();
    }
}
