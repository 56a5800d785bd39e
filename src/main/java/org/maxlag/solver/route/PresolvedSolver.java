package org.maxlag.solver.route;

import java.util.EnumSet;
import java.util.Set;
import org.maxlag.solver.Feature;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.presolve.Presolve;

/** A backend that searches what the presolve leaves open, and so takes every kind of project that the presolve does. */
public abstract class PresolvedSolver implements Solver {
    protected PresolvedSolver() {}

    /** Improves on the presolve, and reports to it. */
    protected abstract void search(Presolve presolve);

    /** What has to be loaded before a budget begins to run. */
    protected void load() {}

    @Override
    public final Solution solve(SolveRequest request) {
        Feature.require(this, request.project());
        load();
        return CommonUnit.solve(request, coarse -> Routing.solve(coarse, this::search));
    }

    @Override
    public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
    }
}
