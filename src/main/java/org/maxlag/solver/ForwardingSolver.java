package org.maxlag.solver;

import java.util.Set;
import org.maxlag.internal.Internal;

/** A backend as seen through something else. It can do what that backend can. */
@Internal
public interface ForwardingSolver extends Solver {
    Solver backend();

    @Override
    default String name() {
        return backend().name();
    }

    @Override
    default Solution solve(SolveRequest request) {
        return backend().solve(request);
    }

    @Override
    default void prepare() {
        backend().prepare();
    }

    @Override
    default Set<Feature> features() {
        return backend().features();
    }

    @Override
    default boolean startsProgram() {
        return backend().startsProgram();
    }
}
