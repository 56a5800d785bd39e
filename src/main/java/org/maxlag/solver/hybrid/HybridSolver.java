package org.maxlag.solver.hybrid;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.maxlag.solver.Solver;
import org.maxlag.solver.lcg.LcgSolver;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.PresolvedSolver;
import org.maxlag.solver.timefold.SearchConfig;
import org.maxlag.solver.timefold.TimefoldSolver;

/** Timefold and large neighbourhoods look for schedules, and {@code lcg} for bounds and proofs. Each goes on from the best that any has found. */
public final class HybridSolver extends PresolvedSolver {
    private final Supplier<SearchConfig> config;

    public HybridSolver() {
        this(SearchConfig::bundled);
    }

    private HybridSolver(Supplier<SearchConfig> config) {
        this.config = config;
    }

    @Override
    public String name() {
        return "hybrid";
    }

    @Override
    public Solver configured(Map<String, String> parameters) {
        SearchConfig own = SearchConfig.of(this, parameters);
        return new HybridSolver(() -> own);
    }

    @Override
    public void prepare() {
        new TimefoldSolver().prepare();
        new LcgSolver().prepare();
    }

    @Override
    protected void load() {
        Objects.requireNonNull(config.get());
    }

    @Override
    protected void search(Presolve presolve) {
        // Threads race, so a result that has to be repeatable comes from one.
        if (presolve.request.threads() > 1 && !presolve.request.budget().repeatable()) {
            Team.run(presolve, config.get());
            return;
        }
        new Alternation(presolve).run(config.get());
    }
}
