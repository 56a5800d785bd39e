package org.maxlag.solver.ortools;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;
import org.maxlag.solver.model.Incumbent;
import org.maxlag.solver.modes.Formulation;
import org.maxlag.solver.modes.ModePresolve;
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

    @Override
    protected void search(Presolve presolve) {
        IntervalModel model = new IntervalModel(presolve);
        run(
                model.model,
                presolve,
                valueOf -> Arrays.stream(model.starts).mapToInt(valueOf).toArray());
    }

    @Override
    protected void search(ModePresolve presolve) {
        CpSatModes model = new CpSatModes();
        Formulation formulation = new Formulation(presolve, model, false);
        presolve.best().map(formulation::valuesOf).ifPresent(model::hint);
        run(
                model.model,
                presolve,
                valueOf -> formulation.scheduleOf(variable -> valueOf.applyAsInt(model.variables.get(variable))));
    }

    /** The model has to admit the best schedule so far. */
    private <S> void run(CpModel model, Incumbent<S> incumbent, Function<ToIntFunction<IntVar>, S> scheduleOf) {
        CpSat settings = new CpSat(parameters);
        long span = model.getBuilder().getVariablesList().stream()
                .mapToLong(variable -> variable.getDomain(variable.getDomainCount() - 1) - variable.getDomain(0))
                .max()
                .orElse(0);
        CpSolver solver = settings.solver(
                incumbent.meter.remaining(), incumbent.request.seed(), incumbent.request.threads(), span);
        // Its own, so that the search stops at the same solution on any machine.
        Meter solutions = incumbent.meter.remaining().start();
        long stepsPerSolution = STEPS_PER_SOLUTION
                + (long) STEPS_PER_VARIABLE * model.getBuilder().getVariablesCount();
        CpSolverSolutionCallback callback = new CpSolverSolutionCallback() {
            @Override
            public void onSolutionCallback() {
                incumbent.offer(scheduleOf.apply(variable -> (int) value(variable)));
                solutions.charge(stepsPerSolution);
                if (solutions.isSpent()) {
                    stopSearch();
                }
            }
        };
        NativeCall.run(
                incumbent.meter,
                () -> {
                    if (settings.checked(solver.solve(model, callback), solver, model) == CpSolverStatus.INFEASIBLE) {
                        incumbent.proveInfeasible();
                    } else {
                        incumbent.raiseBound(Math.round(solver.bestObjectiveBound()));
                    }
                    incumbent.count(Count.CONFLICTS, solver.numConflicts());
                },
                solver::stopSearch);
    }
}
