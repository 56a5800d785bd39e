package org.maxlag.solver.timefold;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.sequence.Machines;
import org.maxlag.solver.sequence.TabuWalk;

/** Hands an order to a {@link TabuWalk}, if the problem is one of machines, and takes the result back. A walk outlasts a turn, as it cannot be resumed. */
final class Resequencer {
    private static final int PATIENCE_PER_ACTIVITY = 30;

    private final Presolve presolve;
    private final Evaluator evaluator;
    private final Meter meter;
    private final @Nullable TabuWalk walk;

    Resequencer(Presolve presolve, Evaluator evaluator, Meter meter, SplittableRandom random) {
        this.presolve = presolve;
        this.evaluator = evaluator;
        this.meter = meter;
        walk = Machines.of(presolve.problem, presolve.lags)
                .map(machines -> new TabuWalk(machines, random))
                .orElse(null);
    }

    boolean applies() {
        return walk != null;
    }

    long steps() {
        return walk == null ? 0 : walk.steps();
    }

    void rewrite(int[] order) {
        Schedule found = Objects.requireNonNull(walk)
                .from(
                        order,
                        evaluator.modesOf(order),
                        PATIENCE_PER_ACTIVITY * evaluator.activityCount,
                        presolve.bound(),
                        meter);
        // The budget may end before Timefold has looked at it.
        presolve.offer(found);
        evaluator.decoder.precedence.sort(order, evaluator.activityCount, found.starts());
        Arrays.stream(presolve.problem.modes.choosers())
                .forEach(activity -> evaluator.choose(order, activity, found.modes()[activity]));
    }
}
