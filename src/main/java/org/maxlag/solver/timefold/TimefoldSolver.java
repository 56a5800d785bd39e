package org.maxlag.solver.timefold;

import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.WarmUp;
import org.maxlag.solver.presolve.Presolve;

/** Local search over activity orders, after the shared presolve. It is always single-threaded. */
public final class TimefoldSolver implements Solver {
    @Override
    public String name() {
        return "timefold";
    }

    @Override
    public void prepare() {
        WarmUp.once(this, 0.2);
    }

    @Override
    public Solution solve(SolveRequest request) {
        Engine engine = Engine.shared();
        return Presolve.solve(request, presolve -> new Restarts(presolve, engine).run());
    }
}
