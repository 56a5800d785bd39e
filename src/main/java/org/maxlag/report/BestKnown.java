package org.maxlag.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.io.Numbers;
import org.maxlag.solver.Solution;

/** The best known objective, by default the makespan, of each instance: a given one, unless a trial does better. */
final class BestKnown {
    private final Map<String, KnownBounds> given;
    private final ObjectDoubleHashMap<String> byLabel = new ObjectDoubleHashMap<>();

    BestKnown(List<SolverTrial> trials, Map<String, KnownBounds> given) {
        this.given = given;
        given.forEach((label, bounds) -> {
            if (Double.isFinite(bounds.upper())) {
                byLabel.put(label, bounds.upper());
            }
        });
        for (SolverTrial trial : trials) {
            if (trial.solution().hasSchedule()) {
                byLabel.updateValue(
                        trial.key().label(),
                        Double.POSITIVE_INFINITY,
                        known -> Math.min(known, trial.solution().objective()));
            }
        }
    }

    /** NaN if no schedule of the trial's instance is known. */
    double of(SolverTrial trial) {
        return byLabel.getIfAbsent(trial.key().label(), Double.NaN);
    }

    boolean exists(SolverTrial trial) {
        return byLabel.containsKey(trial.key().label());
    }

    /** A share of 0 says nothing, except of a project that takes no time. */
    boolean hasGap(SolverTrial trial) {
        return of(trial) > 0 || (exists(trial) && trial.solution().makespan() == 0);
    }

    double gap(SolverTrial trial, double objective) {
        return !hasGap(trial) ? Double.NaN : objective == of(trial) ? 0 : objective / of(trial) - 1;
    }

    /** In words, if the trial's proof or its schedule cannot be true together with what is known. */
    Optional<String> contradiction(SolverTrial trial) {
        Solution solution = trial.solution();
        String label = trial.key().label();
        if (solution.status() == Solution.Status.INFEASIBLE ? exists(trial) : solution.lowerBound() > of(trial)) {
            return Optional.of("%s's proof on %s contradicts the known %s %s"
                    .formatted(
                            trial.key().solver(),
                            label,
                            trial.hasObjective() ? "objective" : "makespan",
                            Numbers.text(of(trial))));
        }
        double lower = given.getOrDefault(label, KnownBounds.NONE).lower();
        if (solution.objective() < lower) {
            return Optional.of("%s's makespan %s on %s contradicts the table, which %s"
                    .formatted(
                            trial.key().solver(),
                            Numbers.text(solution.objective()),
                            label,
                            Double.isFinite(lower)
                                    ? "has the lower bound " + Numbers.text(lower)
                                    : "knows it to be infeasible"));
        }
        return Optional.empty();
    }
}
