package org.maxlag.outside;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.maxlag.format.ScheduleFile;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.solver.Budget;
import org.maxlag.solver.ProgramFailure;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.SolverSpec;
import org.maxlag.solver.StartsProgram;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.model.Schedules;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.PresolvedSolver;

/** Any solver that MiniZinc knows, on the one formulation, after the shared presolve. */
public final class MiniZincSolver extends PresolvedSolver implements StartsProgram {
    private static final String PROGRAM = "minizinc";
    private static final String GECODE = "gecode";
    private static final Budget TO_ANSWER_AT_ALL = Budget.seconds(30);

    /** The solvers that have answered. */
    private static final Set<String> TRIED = ConcurrentHashMap.newKeySet();

    private final String solver;

    public MiniZincSolver() {
        this(GECODE);
    }

    private MiniZincSolver(String solver) {
        this.solver = solver;
    }

    @Override
    public String name() {
        return PROGRAM;
    }

    @Override
    public Solver configured(Map<String, String> parameters) {
        SolverSpec.requireKnown(this, parameters, "solver");
        return new MiniZincSolver(parameters.getOrDefault("solver", solver));
    }

    @Override
    public void prepare() {
        load();
    }

    @Override
    protected void load() {
        if (TRIED.contains(solver)) {
            return;
        }
        if (Program.find(PROGRAM).isEmpty()) {
            throw new RefusedException(
                    "the program minizinc is not on the PATH; get it from minizinc.org, or with 'apt install minizinc', which brings Gecode");
        }
        try {
            Program.run(
                    List.of(PROGRAM, "--solver", solver, "-"),
                    "var 0..1: x; solve minimize x;",
                    TO_ANSWER_AT_ALL,
                    line -> {});
        } catch (ProgramFailure failure) {
            throw new RefusedException("MiniZinc cannot use the solver %s; 'minizinc --solvers' lists those that it has"
                    .formatted(InputErrors.quote(solver)));
        }
        TRIED.add(solver);
    }

    @Override
    protected void search(Presolve presolve) {
        if (solver.equals(GECODE) && presolve.best().isPresent() && presolve.bestCost() >= Integer.MAX_VALUE) {
            throw new RefusedException(
                    "Gecode computes in 32 bits, and the objective is %d; use smaller weights, or --solver hybrid"
                            .formatted(presolve.bestCost()));
        }
        String model = MiniZincModel.of(presolve);
        SolveRequest request = presolve.request;
        List<String> words = new ArrayList<>(List.of(
                PROGRAM,
                "--solver",
                solver,
                "--intermediate-solutions",
                "--free-search",
                "--random-seed",
                Integer.toString(Long.hashCode(request.seed()) & Integer.MAX_VALUE)));
        words.addAll(
                request.threads() > 1 ? List.of("--parallel", Integer.toString(request.threads()), "-") : List.of("-"));
        Program.run(words, model, Program.onTheClock(presolve.meter.remaining()), line -> hear(line, presolve));
    }

    private void hear(String line, Presolve presolve) {
        if (line.equals("==========") || line.equals("=====UNSATISFIABLE=====")) {
            presolve.proveNoneBetter();
        } else if (line.startsWith("{")) {
            ScheduleFile.Entry found =
                    ScheduleFile.of(JsonValue.parse(Path.of(PROGRAM), 1, line), presolve.request.project());
            Schedule schedule =
                    presolve.scheduleOf(Solution.of(found.starts(), 0, 0).withModes(found.modes()));
            if (!Schedules.isFeasible(presolve.problem, schedule)) {
                throw new ProgramFailure("MiniZinc's solver " + solver + " gave an invalid schedule");
            }
            presolve.offer(schedule);
        }
    }
}
