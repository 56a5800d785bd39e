package org.maxlag.experiment;

import java.util.List;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** The best schedule for durations that are known in advance, which is what gaps are measured against. */
final class PerfectInformation {
    private static final String PROVER = "cpsat";
    private static final String IMPROVER = "timefold";
    static final List<String> SOLVERS = List.of(PROVER, IMPROVER);

    private PerfectInformation() {}

    /** Half the budget goes to CP-SAT. Where that proves nothing, local search usually finds better with the rest. */
    static Solution solve(Unit unit, int[] durations, Settings settings) {
        Budget half = settings.perfect().withAmount(settings.perfect().amount() / 2);
        SolveRequest request = SolveRequest.of(unit.project(), durations, half).withSeed(unit.seed(settings));
        Solution first = Solver.named(PROVER).solve(request.withThreads(settings.threads()));
        Solution best =
                switch (first.status()) {
                    case OPTIMAL, INFEASIBLE -> first;
                    case FEASIBLE -> Solver.named(IMPROVER).solve(request.withWarmStart(first.starts()));
                    case UNKNOWN -> Solver.named(IMPROVER).solve(request);
                };
        if (best.hasSchedule()) {
            Validator.require(unit.project(), best.starts(), durations);
        }
        return best;
    }
}
