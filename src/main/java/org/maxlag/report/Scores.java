package org.maxlag.report;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.experiment.SolverTrial.Moment;
import org.maxlag.solver.Solution;
import org.maxlag.view.Cells;

/** What backends are compared on. The gaps are Berthold's (2013): the difference over the larger of two values, and 1 where one is missing. */
final class Scores {
    /** Less is better in all. */
    enum Measure {
        FINAL_GAP("final_gap", "final gap"),
        PRIMAL_INTEGRAL("primal_integral", "primal integral"),
        DUAL_INTEGRAL("dual_integral", "dual integral"),
        TIME_TO_CLOSE("time_to_close", "time to close");

        final String column;
        final String title;

        Measure(String column, String title) {
            this.column = column;
            this.title = title;
        }

        String text(double value) {
            return (value < 0 ? "-" : "")
                    + (this == FINAL_GAP ? SolverSummary.percent(Math.abs(value)) : Cells.seconds(Math.abs(value)));
        }
    }

    final BestKnown best;

    /** By instance, the time over which its trials are judged: the limit, or without one the longest that any took. */
    private final ObjectDoubleHashMap<String> horizons = new ObjectDoubleHashMap<>();

    private final Set<String> settled = new HashSet<>();

    Scores(List<SolverTrial> trials, Map<String, KnownBounds> tables) {
        best = new BestKnown(trials, tables);
        for (SolverTrial trial : trials) {
            horizons.updateValue(
                    trial.key().label(),
                    0,
                    known -> Math.max(known, Double.isNaN(trial.limit()) ? trial.seconds() : trial.limit()));
            if (trial.solution().isProved() && trial.solution().route() != Solution.Route.BACKEND) {
                settled.add(trial.key().label());
            }
        }
    }

    /** Whether the trial's instance needs a backend: no solve has closed it by the presolve or the blocks alone. */
    boolean isOpen(SolverTrial trial) {
        return !settled.contains(trial.key().label());
    }

    double of(SolverTrial trial, Measure measure) {
        return switch (measure) {
            case FINAL_GAP -> primalGap(trial, trial.at(Double.POSITIVE_INFINITY));
            case PRIMAL_INTEGRAL -> integral(trial, moment -> primalGap(trial, moment));
            case DUAL_INTEGRAL -> integral(trial, moment -> gap(trial, moment.bound(), moment));
            case TIME_TO_CLOSE -> integral(trial, moment -> moment.bound() >= moment.objective() ? 0 : 1);
        };
    }

    private double primalGap(SolverTrial trial, Moment moment) {
        return gap(trial, moment.objective(), moment);
    }

    /** An instance without a known schedule keeps the gap 1 until it is proved to have none. */
    private double gap(SolverTrial trial, double value, Moment moment) {
        if (!best.exists(trial)) {
            return Double.isInfinite(moment.bound()) ? 0 : 1;
        }
        double known = best.of(trial);
        return value == known ? 0 : 1 - Math.min(value, known) / Math.max(value, known);
    }

    private double integral(SolverTrial trial, ToDoubleFunction<Moment> gap) {
        double horizon = horizons.get(trial.key().label());
        double sum = 0;
        Moment last = Moment.NOTHING;
        for (Moment next : trial.progress()) {
            if (next.seconds() < horizon) {
                sum += (next.seconds() - last.seconds()) * gap.applyAsDouble(last);
                last = next;
            }
        }
        return sum + (horizon - last.seconds()) * gap.applyAsDouble(last);
    }
}
