package org.maxlag.solver.lcg;

import java.util.Optional;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;
import org.maxlag.solver.learning.DeadEnd;
import org.maxlag.solver.learning.Engine;
import org.maxlag.solver.learning.Literal;
import org.maxlag.solver.model.Incumbent;
import org.maxlag.solver.modes.ModePresolve;
import org.maxlag.solver.presolve.Presolve;

/**
 * Asks the engine for ever better schedules, until it proves that there is none. It can be paused, and takes up whatever
 * schedule the presolve has been given in the meantime.
 *
 * @param <S> the form of a schedule
 */
public final class ProofSearch<S> {
    /** One conflict in so many goes into raising the lower bound. */
    private static final int DUAL_SHARE = 6;

    private final Encoding<S> encoding;
    private final Engine engine;

    private final Incumbent<S> presolve;
    private long knownCost = Long.MAX_VALUE;
    private long dualConflicts;

    private ProofSearch(Incumbent<S> presolve, Encoding<S> encoding, long stepsPerVariable) {
        this.presolve = presolve;
        this.encoding = encoding;
        presolve.spend(stepsPerVariable * encoding.model().size());
        engine = new Engine(encoding.model());
    }

    public static ProofSearch<int[]> of(Presolve presolve, boolean withCliques) {
        return new ProofSearch<>(presolve, new ScheduleModel(presolve, withCliques), 10);
    }

    public static ProofSearch<ModePresolve.Schedule> of(ModePresolve presolve) {
        return new ProofSearch<>(presolve, new ModalModel(presolve), 50);
    }

    /** Has every learned clause tested against a schedule, for as long as that is better than the best. */
    void checkAgainst(S schedule) {
        engine.checkAgainst(encoding.valuesOf(schedule));
    }

    /** Searches until the request is settled or the meter is spent. */
    public void advance(Meter meter) {
        long before = engine.conflicts();
        while (!presolve.isSettled() && !meter.isSpent()) {
            takeUpBest();
            long conflicts = engine.conflicts();
            long guess = guess();
            switch (engine.search(meter, guess)) {
                case SOLVED -> presolve.offer(encoding.scheduleOf(engine.solution()));
                case PAUSED -> presolve.raiseBound(Math.min(knownCost, engine.leastCost()));
                case EXHAUSTED -> presolve.proveNoneBetter();
            }
            dualConflicts += guess == Literal.TRUE ? 0 : engine.conflicts() - conflicts;
        }
        presolve.count(Solver.Count.CONFLICTS, engine.conflicts() - before);
    }

    private void takeUpBest() {
        if (presolve.bestCost() < knownCost) {
            S best = presolve.best().orElseThrow();
            knownCost = presolve.cost(best);
            engine.prefer(encoding.valuesOf(best));
            engine.limitCost(knownCost - 1);
        }
    }

    /** Now and then, that the makespan lies just above its lower bound. To refute that raises the bound. */
    private long guess() {
        if (encoding.costToGuess().isEmpty()
                || knownCost == Long.MAX_VALUE
                || (dualConflicts + 100) * DUAL_SHARE > engine.conflicts()) {
            return Literal.TRUE;
        }
        long least = engine.leastCost();
        return Literal.atMost(encoding.costToGuess().getAsInt(), (int) (least + (knownCost - least) / 16));
    }

    /** For benchmarks: the next conflict of this search, which cannot go on afterwards. */
    public Optional<DeadEnd> deadEnd() {
        takeUpBest();
        return DeadEnd.of(engine);
    }
}
