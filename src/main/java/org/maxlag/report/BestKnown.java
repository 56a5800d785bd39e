package org.maxlag.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxlag.experiment.SolverTrial;

/** The best known makespan of each instance: a given one, unless a trial does better. */
final class BestKnown {
    private final Map<String, Double> byLabel;

    BestKnown(List<SolverTrial> trials, Map<String, Double> given) {
        byLabel = new HashMap<>(given);
        for (SolverTrial trial : trials) {
            if (trial.solution().hasSchedule()) {
                byLabel.merge(trial.instance().label(), trial.solution().makespan(), Math::min);
            }
        }
    }

    /** NaN if no schedule of the trial's instance is known. */
    double of(SolverTrial trial) {
        return byLabel.getOrDefault(trial.instance().label(), Double.NaN);
    }

    boolean exists(SolverTrial trial) {
        return byLabel.containsKey(trial.instance().label());
    }

    double gap(SolverTrial trial, double makespan) {
        return makespan == of(trial) ? 0 : makespan / of(trial) - 1;
    }
}
