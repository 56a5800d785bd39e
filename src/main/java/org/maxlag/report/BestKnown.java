package org.maxlag.report;

import java.util.List;
import org.eclipse.collections.api.map.primitive.ObjectDoubleMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.maxlag.experiment.SolverTrial;

/** The best known makespan of each instance: a given one, unless a trial does better. */
final class BestKnown {
    private final ObjectDoubleHashMap<String> byLabel;

    BestKnown(List<SolverTrial> trials, ObjectDoubleMap<String> given) {
        byLabel = new ObjectDoubleHashMap<>(given);
        for (SolverTrial trial : trials) {
            if (trial.solution().hasSchedule()) {
                byLabel.updateValue(
                        trial.instance().label(),
                        Double.POSITIVE_INFINITY,
                        known -> Math.min(known, trial.solution().makespan()));
            }
        }
    }

    /** NaN if no schedule of the trial's instance is known. */
    double of(SolverTrial trial) {
        return byLabel.getIfAbsent(trial.instance().label(), Double.NaN);
    }

    boolean exists(SolverTrial trial) {
        return byLabel.containsKey(trial.instance().label());
    }

    double gap(SolverTrial trial, double makespan) {
        return makespan == of(trial) ? 0 : makespan / of(trial) - 1;
    }
}
