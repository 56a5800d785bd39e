package org.maxlag.solver.presolve;

import java.util.function.Function;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.SolverSpec;
import org.maxlag.solver.modes.ModePresolve;

/** A backend that searches what a presolve leaves open, and so takes every kind of project that the presolves do. */
public abstract class PresolvedSolver implements Solver {
    protected PresolvedSolver() {}

    /** Improves on the presolve, and reports to it. */
    protected abstract void search(Presolve presolve);

    /** The same where modes are still to be chosen. */
    protected abstract void search(ModePresolve presolve);

    /** What has to be loaded before a budget begins to run. */
    protected void load() {}

    @Override
    public final Solution solve(SolveRequest request) {
        SolverSpec.requireFit(this, request.project());
        load();
        return CommonUnit.solve(request, this::solveCoarse);
    }

    private Solution solveCoarse(SolveRequest request) {
        Function<SolveRequest, Solution> single = ordinary -> Presolve.solve(ordinary, this::search);
        return request.project().hasModes() ? ModePresolve.solve(request, single, this::search) : single.apply(request);
    }

    @Override
    public final boolean respectsOutages() {
        return true;
    }

    @Override
    public boolean choosesModes() {
        return true;
    }
}
