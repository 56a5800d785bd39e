package org.maxlag.solver;

import java.util.List;
import org.maxlag.internal.Services;

/** A backend. Implementations are found through {@link java.util.ServiceLoader} and may be shared between threads. */
public interface Solver {
    /** The name that {@code --solver} takes. */
    String name();

    /**
     * Minimises the mean makespan over the request's scenarios. When the budget is spent or the thread is interrupted,
     * it returns the best that it has, and leaves the interrupt flag set.
     *
     * @throws RefusedException if the request is beyond this backend
     */
    Solution solve(SolveRequest request);

    /** Pays one-off costs such as loading classes and native code, so that no timed solve has to. */
    default void prepare() {}

    /** Every backend on the class path. */
    static List<Solver> all() {
        return Services.all(Solver.class);
    }

    /**
     * The backend of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    static Solver named(String name) {
        return Services.named(Solver.class, Solver::name, name, "solver");
    }
}
