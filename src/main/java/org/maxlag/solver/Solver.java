package org.maxlag.solver;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.maxlag.internal.Services;

/** A backend. Implementations are found through {@link java.util.ServiceLoader} and may be shared between threads. */
public interface Solver {
    /** What a search counts, to say how much it has done. */
    enum Count {
        /** Changes that a local search has tried. */
        MOVES,
        /** Dead ends that an exact search has met. */
        CONFLICTS,
        /** Nodes of a branch-and-bound tree. */
        NODES
    }

    /** The name that {@code --solver} takes. */
    String name();

    /**
     * Minimises the mean of the project's objective, by default the makespan, over the request's scenarios. When the budget is spent or the thread is interrupted,
     * it returns the best that it has, and leaves the interrupt flag set.
     *
     * @throws RefusedException if the request is beyond this backend
     */
    Solution solve(SolveRequest request);

    /** Pays one-off costs such as loading classes and native code, so that no timed solve has to. */
    default void prepare() {}

    /**
     * This backend with the parameters of a text such as {@code cpsat:linearization_level=1}. There is at least one, and a {@link Setting} reads each.
     *
     * @throws IllegalArgumentException for an unknown parameter or a bad value
     */
    default Solver configured(Map<String, String> parameters) {
        throw new IllegalArgumentException(name() + " takes no parameters");
    }

    /** What it knows of, besides lags, dates and capacities. */
    default Set<Feature> features() {
        return Set.of();
    }

    /** Whether solving starts another program. Such a backend runs only when it is named, and a stored plan needs consent to use it. */
    default boolean startsProgram() {
        return false;
    }

    /** Every backend on the class path, but for those that start another program. */
    static List<Solver> all() {
        return Services.all(Solver.class).stream()
                .filter(solver -> !solver.startsProgram())
                .toList();
    }

    /**
     * The backend of this name, which may have parameters. The whole text is then its {@link #name}.
     *
     * @throws IllegalArgumentException if there is none, or it refuses the parameters
     */
    static Solver named(String name) {
        record Named(String name, Solver backend) implements ForwardingSolver {}
        Spec spec = Spec.parse(name);
        Solver plain = Services.named(Solver.class, Solver::name, spec.name(), "solver");
        return spec.values().isEmpty() ? plain : new Named(name, plain.configured(spec.values()));
    }
}
