package org.maxlag.solver.choco;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.SettingsBuilder;
import org.chocosolver.solver.variables.BoolVar;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Presolve;

/** Starts, lags and a cumulative constraint per resource and scenario, within the presolve's windows. */
final class ChocoModel {
    final Model model;
    final IntVar[] starts;
    final IntVar cost;

    private final Presolve presolve;
    private final Problem problem;

    ChocoModel(Presolve presolve, boolean learns) {
        this.presolve = presolve;
        problem = presolve.problem;
        model = new Model(SettingsBuilder.prod().setLCG(learns));

        int[] latest = presolve.latestStarts();
        starts = IntStream.range(0, problem.size)
                .mapToObj(activity -> variable(problem.distances.earliest(activity), latest[activity]))
                .toArray(IntVar[]::new);
        Arcs lags = presolve.tightLags(latest);
        for (int arc = 0; arc < lags.size; arc++) {
            addGap(starts[lags.tail[arc]], starts[lags.head[arc]], lags.weight[arc]);
        }
        addCapacities();
        cost = addCost();
    }

    private IntVar variable(long lowest, long highest) {
        return variable(model, lowest, highest);
    }

    static IntVar variable(Model model, long lowest, long highest) {
        requireInRange(highest);
        return model.intVar((int) lowest, (int) Math.max(lowest, highest), true);
    }

    static void requireInRange(long highest) {
        if (highest > IntVar.MAX_INT_BOUND) {
            throw new RefusedException(
                    "Choco takes numbers up to %d, and this needs %d; use a coarser unit, or --solver hybrid"
                            .formatted(IntVar.MAX_INT_BOUND, highest));
        }
    }

    private void addGap(IntVar earlier, IntVar later, int gap) {
        model.arithm(later, "-", earlier, ">=", gap).post();
    }

    private void addCapacities() {
        BoolVar[] waived = model.boolVarArray(problem.waivers > 0 ? problem.durations.length : 0);
        for (int scenario : problem.binding) {
            for (int resource = 0; resource < problem.capacities.length; resource++) {
                addCumulative(problem.durations[scenario], resource, problem.waivers > 0 ? waived[scenario] : null);
            }
        }
        if (problem.waivers > 0) {
            model.sum(waived, "<=", problem.waivers).post();
        }
    }

    /** A waiver lets the capacity rise to the sum of all demands. */
    private void addCumulative(int[] durations, int resource, @Nullable BoolVar waived) {
        int[] users = IntStream.range(0, problem.size)
                .filter(activity -> durations[activity] > 0 && problem.demands[activity][resource] > 0)
                .toArray();
        Amounts amounts = Amounts.of(Arrays.stream(users).map(activity -> problem.demands[activity][resource]));
        int[] heights = Arrays.stream(users)
                .map(activity -> amounts.inUnits(problem.demands[activity][resource]))
                .toArray();
        int capacity = amounts.inUnits(problem.capacities[resource]);
        long total = Arrays.stream(heights).asLongStream().sum();
        if (total <= capacity) {
            return;
        }
        IntVar limit = variable(capacity, waived == null ? capacity : total);
        if (waived != null) {
            model.scalar(new IntVar[] {limit, waived}, new int[] {1, (int) (capacity - total)}, "<=", capacity)
                    .post();
        }
        Amounts.limit(
                model,
                Arrays.stream(users)
                        .mapToObj(activity -> new Task(starts[activity], durations[activity]))
                        .toList(),
                Arrays.stream(heights)
                        .mapToObj(height -> variable(height, height))
                        .toList(),
                limit);
    }

    private IntVar addCost() {
        IntVar[] makespans = new IntVar[problem.durations.length];
        for (int scenario = 0; scenario < makespans.length; scenario++) {
            int[] durations = problem.durations[scenario];
            makespans[scenario] = variable(presolve.scenarioBounds[scenario], presolve.latestEnd(scenario));
            for (int activity : problem.lastToEnd(durations)) {
                addGap(starts[activity], makespans[scenario], durations[activity]);
            }
        }
        IntVar sum = variable(
                presolve.bound(), Math.min(presolve.bestCost() - 1, (long) problem.horizon * makespans.length));
        model.sum(makespans, "<=", sum).post();
        return sum;
    }
}
