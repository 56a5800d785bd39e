package org.maxlag.solver.choco;

import java.util.Arrays;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.search.strategy.BlackBoxConfigurator;
import org.chocosolver.solver.variables.IVariableMonitor;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.events.IEventType;
import org.maxlag.solver.Solver;
import org.maxlag.solver.model.Incumbent;
import org.maxlag.solver.model.Schedule;

/** Runs Choco's default search within a budget. */
final class ChocoSearch {
    /** The work of a node, per activity, in a meter's steps. */
    private static final int STEPS_PER_NODE = 200;

    /** One node can move bounds a unit at a time across the horizon, so the meter is also read after so many changes. */
    private static final int CHANGES_PER_LOOK = 1024;

    private static final int STEPS_PER_CHANGE = 20;

    /** Choco makes the literals of a wide variable as it needs them, and each one slows every later node. */
    private static final int STEPS_PER_NEW_LITERAL = 4;

    /** Choco looks at its stop criterion only between nodes. */
    private static final class Watch implements IVariableMonitor<IntVar> {
        private final Incumbent incumbent;
        private int changes;

        Watch(Incumbent incumbent) {
            this.incumbent = incumbent;
        }

        @Override
        public void onUpdate(IntVar variable, IEventType event) {
            if (++changes % CHANGES_PER_LOOK == 0) {
                incumbent.spend((long) STEPS_PER_CHANGE * CHANGES_PER_LOOK);
            }
        }
    }

    private ChocoSearch() {}

    /** Reports each solution, which the supplier reads off the model. A search that ends by itself proves that none is better. */
    static void run(Model model, Incumbent incumbent, Supplier<Schedule> solution) {
        model.setSeed(incumbent.request.seed());
        var search = model.getSolver();
        BlackBoxConfigurator.forCOP().make(model);
        long steps = (long) STEPS_PER_NODE * incumbent.request.project().modeCount();
        IntSupplier literals = () -> search.isLCG() ? search.getSat().nVars() : 0;
        long firstLiterals = literals.getAsInt();
        search.addStopCriterion(() -> {
            incumbent.meter.charge(steps + STEPS_PER_NEW_LITERAL * (literals.getAsInt() - firstLiterals));
            return !incumbent.isOpen();
        });
        Watch watch = new Watch(incumbent);
        Arrays.stream(model.retrieveIntVars(false)).forEach(variable -> variable.addMonitor(watch));
        try {
            while (search.solve()) {
                incumbent.offer(solution.get());
            }
            if (!search.isStopCriterionMet()) {
                incumbent.proveNoneBetter();
            }
        } finally {
            incumbent.count(Solver.Count.CONFLICTS, search.getFailCount());
        }
    }
}
