package org.maxlag.solver.learning;

import java.util.Optional;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/** An engine that has been led into a conflict, so that benchmarks can repeat the way there, or its analysis, alone. */
public final class DeadEnd {
    private static final Meter UNLIMITED = Budget.seconds(1e8).start();

    private final Engine engine;
    private final Literals decisions;

    private DeadEnd(Engine engine, Literals decisions) {
        this.engine = engine;
        this.decisions = decisions;
    }

    /** Leads an engine on from the root. Empty if it comes to a solution, or fails without any decision. */
    public static Optional<DeadEnd> of(Engine engine) {
        Literals decisions = new Literals();
        while (engine.propagation.run(UNLIMITED) != Propagation.Result.CONFLICT) {
            if (engine.domains.level == 0) {
                engine.propagation.forgetRoot();
            }
            long decision = engine.branching.next();
            if (decision == Branching.NONE) {
                return Optional.empty();
            }
            decisions.add(decision);
            engine.domains.decide(decision);
        }
        return decisions.size == 0 ? Optional.empty() : Optional.of(new DeadEnd(engine, decisions));
    }

    /** Goes back to the root, and makes and propagates the same decisions again. Gives the number of bounds that rose. */
    public int propagate() {
        engine.propagation.backtrack(0);
        Propagation.Result result = Propagation.Result.AT_REST;
        for (int index = 0; index < decisions.size && result == Propagation.Result.AT_REST; index++) {
            engine.domains.decide(decisions.items[index]);
            result = engine.propagation.run(UNLIMITED);
        }
        return engine.domains.size;
    }

    /** Derives the clause, and gives its length. */
    public int analyse() {
        return engine.analysis.run() ? engine.analysis.clause.size : 0;
    }
}
