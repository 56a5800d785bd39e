package org.maxlag.solver.lcg;

import java.util.Optional;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;
import org.maxlag.solver.exact.Formulation;
import org.maxlag.solver.learning.DeadEnd;
import org.maxlag.solver.learning.Engine;
import org.maxlag.solver.learning.Literal;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.model.Schedules;
import org.maxlag.solver.presolve.Presolve;

/**
 * Asks the engine for ever better schedules, until it proves that there is none. It can be paused, and takes up whatever
 * schedule the presolve has been given in the meantime.
 */
public final class ProofSearch {
    /** One conflict in so many goes into raising the lower bound. */
    private static final int DUAL_SHARE = 6;

    private static final int STEPS_PER_VARIABLE = 10;

    private final LcgAdapter model = new LcgAdapter();
    private final Formulation formulation;
    private final Engine engine;

    private final Presolve presolve;
    private long knownCost = Long.MAX_VALUE;
    private long dualConflicts;

    public ProofSearch(Presolve presolve, boolean withRedundancies) {
        this.presolve = presolve;
        formulation =
                new Formulation(presolve, model, withRedundancies ? Formulation.Aids.WINDOWS : Formulation.Aids.ORDERS);
        presolve.spend((long) STEPS_PER_VARIABLE * model.size());
        engine = model.engine();
    }

    /** Has every learned clause tested against a schedule, for as long as that is better than the best. */
    void checkAgainst(Schedule schedule) {
        engine.checkAgainst(model.completed(formulation.valuesOf(schedule)));
    }

    /** Searches until the request is settled or the meter is spent. */
    public void advance(Meter meter) {
        long before = engine.conflicts();
        while (!presolve.isSettled() && !meter.isSpent()) {
            takeUpBest();
            long conflicts = engine.conflicts();
            long guess = guess();
            switch (engine.search(meter, guess)) {
                case SOLVED ->
                    presolve.offer(
                            Schedules.leftJustified(presolve.problem, formulation.scheduleOf(engine.solution())));
                case PAUSED -> presolve.raiseBound(Math.min(knownCost, engine.leastCost()));
                case EXHAUSTED -> presolve.proveNoneBetter();
            }
            dualConflicts += guess == Literal.TRUE ? 0 : engine.conflicts() - conflicts;
        }
        presolve.count(Solver.Count.CONFLICTS, engine.conflicts() - before);
    }

    private void takeUpBest() {
        if (presolve.bestCost() < knownCost) {
            Schedule best = presolve.best().orElseThrow();
            knownCost = presolve.problem.cost(best);
            engine.prefer(model.completed(formulation.valuesOf(best)));
            engine.limitCost(knownCost - 1);
        }
    }

    /** Now and then, that the makespan lies just above its lower bound. To refute that raises the bound. */
    private long guess() {
        if (formulation.makespans.length > 1
                || !presolve.problem.costs.isMakespan
                || knownCost == Long.MAX_VALUE
                || (dualConflicts + 100) * DUAL_SHARE > engine.conflicts()) {
            return Literal.TRUE;
        }
        long least = engine.leastCost();
        return Literal.atMost(formulation.makespans[0], (int) (least + (knownCost - least) / 16));
    }

    /** For benchmarks: the next conflict of this search, which cannot go on afterwards. */
    public Optional<DeadEnd> deadEnd() {
        takeUpBest();
        return DeadEnd.of(engine);
    }
}
