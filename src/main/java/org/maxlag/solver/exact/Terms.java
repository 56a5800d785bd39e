package org.maxlag.solver.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.ConstraintModel.Condition;
import org.maxlag.solver.Costs;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Presolve;

/** The objective in one scenario, as variables that are to be least. */
record Terms(Presolve presolve, Variables variables, Times times, int scenario) {
    /** Gives the variable for the makespan. */
    int add() {
        Problem problem = presolve.problem;
        int[] durations = problem.durations[scenario];
        int makespan = variables.amount(
                presolve.scenarioBounds[scenario],
                presolve.latestEnd(scenario),
                schedule -> IntStream.range(0, problem.countedSize)
                        .map(activity -> times.endIn(schedule, activity, durations))
                        .max()
                        .orElse(0));
        IntStream.concat(Arrays.stream(problem.lastToEnd(durations)), Arrays.stream(problem.modes.choosers()))
                .distinct()
                .forEach(activity -> times.addAfterEnd(activity, durations, makespan, 0, Condition.ALWAYS));
        Costs costs = problem.costs;
        if (costs.perMakespan > 0) {
            variables.model.addCost(makespan, costs.perMakespan);
        }
        for (int activity : costs.costly) {
            addExcess(activity, 0, costs.perEnd[activity]);
            addExcess(activity, costs.due[activity], costs.perTardiness[activity]);
            addLate(activity, costs.due[activity], costs.perLate[activity]);
        }
        return makespan;
    }

    /** The time by which an end lies after a date. */
    private void addExcess(int activity, int date, long weight) {
        int[] durations = presolve.problem.durations[scenario];
        if (weight > 0 && date < presolve.latestEnd(scenario)) {
            int excess = variables.amount(
                    Math.max(0, presolve.problem.distances.earliest(activity) + durations[activity] - date),
                    (int) Math.min(presolve.latestEnd(scenario) - date, presolve.bestCost() / weight),
                    schedule -> Math.max(0, times.endIn(schedule, activity, durations) - date));
            times.addAfterEnd(activity, durations, excess, -date, Condition.ALWAYS);
            variables.model.addCost(excess, weight);
        }
    }

    private void addLate(int activity, int due, long weight) {
        int[] durations = presolve.problem.durations[scenario];
        if (weight > 0 && due < presolve.latestEnd(scenario)) {
            Condition isLate = variables.flag(schedule -> times.endIn(schedule, activity, durations) > due);
            times.addAfterEnd(activity, durations, ConstraintModel.ZERO, -due, isLate.not());
            variables.model.addCost(isLate.variable(), weight);
        }
    }
}
