package org.maxlag.solver.ortools;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import java.util.Arrays;
import org.maxlag.solver.presolve.Presolve;

/** OR-Tools' CP-SAT on an interval model, after the shared presolve. It proves optimality and infeasibility. */
public final class CpSatSolver extends OrToolsSolver {
    @Override
    public String name() {
        return "cpsat";
    }

    @Override
    public void prepare() {
        loadLibraries();
        CpSat.checkSettings();
        super.prepare();
    }

    @Override
    void search(Presolve presolve) {
        IntervalModel model = new IntervalModel(presolve);
        CpSolver solver = CpSat.solver(presolve.meter.remaining(), presolve.request.seed(), presolve.request.threads());
        CpSolverSolutionCallback onSolution = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                presolve.offer(Arrays.stream(model.starts)
                        .mapToInt(start -> (int) value(start))
                        .toArray());
            }
        };
        NativeCall.run(
                presolve.meter,
                () -> {
                    if (CpSat.checked(solver.solve(model.model, onSolution), solver, model.model)
                            == CpSolverStatus.INFEASIBLE) {
                        presolve.proveInfeasible();
                    } else {
                        presolve.raiseBound(Math.round(solver.bestObjectiveBound()));
                    }
                },
                solver::stopSearch);
    }
}
