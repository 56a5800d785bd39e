package org.maxlag.solver.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import java.util.Map;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;
import org.maxlag.solver.exact.Formulation;
import org.maxlag.solver.presolve.Presolve;

/** OR-Tools' CP-SAT on an interval model, after the shared presolve. It proves optimality and infeasibility. */
public final class CpSatSolver extends OrToolsSolver {
    /** CP-SAT does not count handing in a solution as work, and it can improve by one unit at a time. */
    private static final int STEPS_PER_SOLUTION = 10_000;

    private static final int STEPS_PER_VARIABLE = 50;

    private final Map<String, String> parameters;

    public CpSatSolver() {
        this(Map.of());
    }

    private CpSatSolver(Map<String, String> parameters) {
        this.parameters = parameters;
    }

    @Override
    public Solver configured(Map<String, String> given) {
        return new CpSatSolver(new CpSat(given).settings);
    }

    @Override
    public String name() {
        return "cpsat";
    }

    @Override
    public void prepare() {
        loadLibraries();
        new CpSat(parameters).checkSettings();
        super.prepare();
    }

    /** The model admits the best schedule so far, which is its hint. */
    @Override
    protected void search(Presolve presolve) {
        CpSatAdapter adapter = new CpSatAdapter();
        Formulation formulation = new Formulation(presolve, adapter, Formulation.Aids.NONE);
        adapter.minimise();
        presolve.best().map(formulation::valuesOf).ifPresent(adapter::hint);
        CpModel model = adapter.model;
        CpSat settings = new CpSat(parameters);
        long span = model.getBuilder().getVariablesList().stream()
                .mapToLong(variable -> variable.getDomain(variable.getDomainCount() - 1) - variable.getDomain(0))
                .max()
                .orElse(0);
        CpSolver solver =
                settings.solver(presolve.meter.remaining(), presolve.request.seed(), presolve.request.threads(), span);

        // Its own, so that the search stops at the same solution on any machine.
        Meter solutions = presolve.meter.remaining().start();
        long stepsPerSolution = STEPS_PER_SOLUTION
                + (long) STEPS_PER_VARIABLE * model.getBuilder().getVariablesCount();
        CpSolverSolutionCallback callback = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                presolve.offer(formulation.scheduleOf(variable -> (int) value(adapter.variables.get(variable))));
                // OR-Tools' own callback for bounds crashes the JVM.
                presolve.raiseBound(Math.round(bestObjectiveBound()));
                solutions.charge(stepsPerSolution);
                if (solutions.isSpent()) {
                    stopSearch();
                }
            }
        };
        NativeCall.run(
                presolve.meter,
                () -> {
                    if (settings.checked(solver.solve(model, callback), solver, model) == CpSolverStatus.INFEASIBLE) {
                        presolve.proveInfeasible();
                    } else {
                        presolve.raiseBound(Math.round(solver.bestObjectiveBound()));
                    }
                    presolve.count(Count.CONFLICTS, solver.numConflicts());
                },
                solver::stopSearch);
    }
}
