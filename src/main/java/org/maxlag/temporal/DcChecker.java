package org.maxlag.temporal;

import java.util.List;
import org.maxlag.internal.Services;

/**
 * Decides dynamic controllability (DC): whether some strategy that reacts only to what it has seen meets every
 * constraint, whatever nature does. Implementations are found through {@link java.util.ServiceLoader}, keep no state,
 * and may be shared between threads.
 */
public interface DcChecker {
    /** The name that {@code check --algorithm} takes. */
    String name();

    /** Checks a network. "Not controllable" is an ordinary answer, never an exception. */
    Verdict check(Stnu network);

    /** The checker that picks the faster built-in algorithm for each network. */
    static DcChecker fastest() {
        return new BuiltInCheckers.Auto();
    }

    /** Every checker on the class path. */
    static List<DcChecker> all() {
        return Services.all(DcChecker.class);
    }

    /**
     * The checker of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    static DcChecker named(String name) {
        return Services.named(DcChecker.class, DcChecker::name, name, "algorithm");
    }
}
