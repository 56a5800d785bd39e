package org.maxlag.solver;

/** A backend will not take a request, for instance because its model would not fit in memory. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The message says why, and what to do instead. */
    public RefusedException(String message) {
        super(message);
    }
}
