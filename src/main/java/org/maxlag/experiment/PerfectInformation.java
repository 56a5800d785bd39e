package org.maxlag.experiment;

import org.maxlag.project.Validator;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.WarmUp;

/** The best schedule for durations that are known in advance, which is what gaps are measured against. */
final class PerfectInformation {
    static final String SOLVER = "hybrid";

    private PerfectInformation() {}

    static Solution solve(Unit unit, int[] durations, Settings settings) {
        Solver solver = Solver.named(SOLVER);
        WarmUp.forModes(solver, unit.project());
        Solution best = solver.solve(SolveRequest.of(unit.project(), durations, settings.perfect())
                .withSeed(unit.seed(settings))
                .withThreads(settings.threads()));
        if (best.hasSchedule()) {
            Validator.require(unit.project(), best.modes(), best.starts(), durations);
        }
        return best;
    }
}
