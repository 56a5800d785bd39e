package org.maxlag.solver.lcg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.results.Run;
import org.maxlag.solver.Meter;
import org.maxlag.solver.SolvableModel;
import org.maxlag.solver.Solver;
import org.maxlag.solver.learning.Engine;
import org.maxlag.solver.learning.Literal;
import org.maxlag.solver.learning.Model;
import org.maxlag.solver.learning.Task;

/** A constraint model in the terms of the engine of {@code lcg}. */
public final class LcgAdapter implements SolvableModel {
    private final Model model = new Model();

    /** They need variables of their own, which have to come after the caller's. */
    private final List<Runnable> nonRenewables = new ArrayList<>();

    private final List<ToIntFunction<int[]>> derived = new ArrayList<>();
    private @Nullable Engine engine;

    static long literal(Condition condition) {
        return condition.holds()
                ? Literal.atLeast(condition.variable(), condition.least())
                : Literal.atMost(condition.variable(), condition.least() - 1);
    }

    @Override
    public Solver backend() {
        return new LcgSolver();
    }

    @Override
    public int time(int earliest, int latest) {
        return model.time(earliest, latest);
    }

    @Override
    public int amount(int lowest, int highest) {
        return model.variable(lowest, highest);
    }

    @Override
    public int flag() {
        return model.variable(0, 1);
    }

    @Override
    public int choice() {
        return model.choice(2);
    }

    @Override
    public int choice(int options) {
        return model.choice(options);
    }

    @Override
    public void addClause(Condition... conditions) {
        model.addClause(Arrays.stream(conditions).mapToLong(LcgAdapter::literal).toArray());
    }

    @Override
    public void addGap(int earlier, int later, int gap, Condition condition) {
        model.addGap(earlier, later, gap, literal(condition));
    }

    @Override
    public void addCapacities(List<Run> runs, int[] capacities, int longest, int copies) {
        model.addCapacities(
                runs.stream()
                        .map(run -> new Task(run.start(), run.end(), run.length(), literal(run.condition())))
                        .toList(),
                runs.stream().map(Run::demands).toArray(int[][]::new),
                capacities,
                longest,
                copies);
    }

    @Override
    public void addClique(int[] starts, int[] lengths) {
        model.addClique(starts, lengths);
    }

    @Override
    public void addSumAtMost(int[] flags, int limit) {
        model.addSumAtMost(flags, limit);
    }

    @Override
    public void addNonRenewable(int[][] flags, int[][] costs, int limit) {
        nonRenewables.add(() -> model.addSumAtMost(
                IntStream.range(0, flags.length)
                        .map(row -> costOf(flags[row], costs[row]))
                        .toArray(),
                limit));
    }

    /** A variable for the cost of a row, which rises as soon as all cheaper flags are false. */
    private int costOf(int[] flags, int[] costs) {
        int least = Arrays.stream(costs).min().orElseThrow();
        int spent = model.variable(least, Arrays.stream(costs).max().orElseThrow());
        derived.add(values -> IntStream.range(0, flags.length)
                .map(index -> values[flags[index]] * costs[index])
                .sum());
        for (int index = 0; index < costs.length; index++) {
            int cost = costs[index];
            if (cost > least) {
                long reached = Literal.atLeast(spent, cost);
                model.addClause(reached, Literal.atMost(flags[index], 0));
                model.addClause(LongStream.concat(
                                LongStream.of(reached),
                                IntStream.range(0, costs.length)
                                        .filter(other -> costs[other] < cost)
                                        .mapToLong(other -> Literal.atLeast(flags[other], 1)))
                        .toArray());
            }
        }
        return spent;
    }

    @Override
    public void addCost(int variable, long weight) {
        model.addCost(variable, weight);
    }

    @Override
    public int size() {
        return model.size();
    }

    /** Nothing can be added afterwards. */
    Model finished() {
        nonRenewables.forEach(Runnable::run);
        nonRenewables.clear();
        return model;
    }

    Engine engine() {
        if (engine == null) {
            engine = new Engine(finished());
        }
        return engine;
    }

    /** The caller's values, followed by those of the variables for non-renewable resources. */
    int[] completed(int[] values) {
        return IntStream.concat(Arrays.stream(values), derived.stream().mapToInt(value -> value.applyAsInt(values)))
                .toArray();
    }

    @Override
    public Optional<int[]> solve(int[] preferred, long mostCost, Meter meter) {
        engine().prefer(preferred);
        engine().limitCost(mostCost);
        Engine.Outcome outcome = Engine.Outcome.PAUSED;
        while (outcome == Engine.Outcome.PAUSED && !meter.isSpent()) {
            outcome = engine().search(meter, Literal.TRUE);
        }
        return outcome == Engine.Outcome.SOLVED ? Optional.of(engine().solution()) : Optional.empty();
    }

    @Override
    public void addMachine(int[] starts, int[] lengths) {
        model.addMachine(starts, lengths);
    }

    @Override
    public void addWorkLimit(int[] starts, int[] lengths, int[] weights, int capacity) {
        model.addWorkLimit(starts, lengths, weights, capacity);
    }
}
