package org.maxlag.solver.route;

import java.util.Optional;
import org.maxlag.solver.Meter;
import org.maxlag.solver.SolvableModel;
import org.maxlag.solver.exact.Formulation;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.presolve.Presolve;

/** The exact engine, for the side questions of a route, whichever backend is named. It finds schedules, or proves that there is none. */
final class ExactSearch {
    private ExactSearch() {}

    /** Finds a schedule unless there is one already, and if asked to minimise, better ones after that. */
    static void run(Presolve presolve, Meter meter, boolean minimises) {
        if (minimises || presolve.best().isEmpty()) {
            SolvableModel model = SolvableModel.create();
            Formulation formulation = new Formulation(presolve, model, Formulation.Aids.ORDERS);
            int[] preferred = formulation.valuesOf(new Schedule(new int[presolve.problem.size], presolve.firstModes));
            Optional<int[]> found;
            do {
                found = model.solve(preferred, presolve.bestCost() - 1, meter);
                found.map(formulation::scheduleOf).ifPresent(presolve::offer);
            } while (found.isPresent() && minimises);
            if (presolve.best().isEmpty() && !meter.isSpent()) {
                presolve.proveNoneBetter();
            }
        }
    }
}
