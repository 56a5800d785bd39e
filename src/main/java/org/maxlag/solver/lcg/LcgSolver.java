package org.maxlag.solver.lcg;

import java.util.Map;
import org.maxlag.solver.Requests;
import org.maxlag.solver.Solution;
import org.maxlag.solver.Solver;
import org.maxlag.solver.SolverSpec;
import org.maxlag.solver.WarmUp;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.PresolvedSolver;

/** Lazy clause generation after the shared presolve. It proves optimality and infeasibility, on one thread. */
public final class LcgSolver extends PresolvedSolver {
    private final boolean withRedundancies;
    private final boolean checks;

    public LcgSolver() {
        this(true, false);
    }

    private LcgSolver(boolean withRedundancies, boolean checks) {
        this.withRedundancies = withRedundancies;
        this.checks = checks;
    }

    @Override
    public String name() {
        return "lcg";
    }

    @Override
    public Solver configured(Map<String, String> parameters) {
        SolverSpec.requireKnown(this, parameters, "cliques", "check");
        return new LcgSolver(SolverSpec.isOn(parameters, "cliques", true), SolverSpec.isOn(parameters, "check", false));
    }

    @Override
    public void prepare() {
        WarmUp.once(this, 0.2);
    }

    @Override
    protected void search(Presolve presolve) {
        ProofSearch search = new ProofSearch(presolve, withRedundancies);
        if (checks) {
            // Timefold shares no search with this backend, so its schedule is a fair witness.
            Solution known = Solver.named("timefold").solve(Requests.unheard(presolve.request));
            if (known.hasSchedule()) {
                search.checkAgainst(presolve.scheduleOf(known));
            }
        }
        search.advance(checks ? presolve.request.budget().start() : presolve.meter);
    }
}
