package org.maxlag.solver;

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
    default boolean respectsOutages() {
        return backend().respectsOutages();
    }

    @Override
    default boolean choosesModes() {
        return backend().choosesModes();
    }

    @Override
    default boolean keepsChangeovers() {
        return backend().keepsChangeovers();
    }

    @Override
    default boolean minimisesObjectives() {
        return backend().minimisesObjectives();
    }
}
