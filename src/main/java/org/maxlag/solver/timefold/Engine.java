package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.factory.MoveIteratorFactoryConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.score.director.ScoreDirectorFactoryConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.monitoring.MonitoringConfig;
import java.util.List;

/** Timefold's solver, configured once. It has no termination of its own: each {@link Round} says when it is over. */
final class Engine {
    private static final int LATE_ACCEPTANCE_SIZE = 50;

    private static final class Shared {
        static final Engine INSTANCE = new Engine(EnvironmentMode.NO_ASSERT);
    }

    private final ThreadLocal<Solver<Domain.Plan>> solvers;

    Engine(EnvironmentMode mode) {
        SolverFactory<Domain.Plan> factory = SolverFactory.create(new SolverConfig()
                .withEnvironmentMode(mode)
                .withMonitoringConfig(new MonitoringConfig().withSolverMetricList(List.of()))
                .withSolutionClass(Domain.Plan.class)
                .withEntityClasses(Domain.Sequence.class)
                .withScoreDirectorFactory(
                        new ScoreDirectorFactoryConfig().withEasyScoreCalculatorClass(Domain.Scorer.class))
                .withPhases(new LocalSearchPhaseConfig()
                        .withMoveSelectorConfig(
                                new MoveIteratorFactoryConfig().withMoveIteratorFactoryClass(Domain.Moves.class))
                        .withAcceptorConfig(
                                new LocalSearchAcceptorConfig().withLateAcceptanceSize(LATE_ACCEPTANCE_SIZE))
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1))));
        solvers = ThreadLocal.withInitial(factory::buildSolver);
    }

    static Engine shared() {
        return Shared.INSTANCE;
    }

    /** Searches from the given order until the round is over. */
    void search(Round round, int[] order) {
        var solver = solvers.get();
        round.onEnd(solver::terminateEarly);
        solver.solve(new Domain.Plan(round, order));
    }
}
