package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import ai.timefold.solver.core.impl.solver.DefaultSolver;

/** What we use of Timefold beyond its promised interface. If an upgrade breaks something, it is here. */
final class Internals {
    private Internals() {}

    /** A move that Timefold undoes by itself. */
    abstract static class Move extends AbstractMove<Domain.Plan> {}

    /** What a configuration names as a {@code moveIteratorFactoryClass}. */
    interface MoveSource extends MoveIteratorFactory<Domain.Plan, Reorder> {}

    static long movesTried(Solver<Domain.Plan> solver) {
        return ((DefaultSolver<Domain.Plan>) solver).getMoveEvaluationCount();
    }
}
