package org.maxlag.solver.lcg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.Meter;
import org.maxlag.solver.learning.Engine;
import org.maxlag.solver.learning.Literal;
import org.maxlag.solver.learning.Model;
import org.maxlag.solver.learning.Task;
import org.maxlag.solver.model.Problem;

/** A {@link ConstraintModel} on the engine of {@code lcg}. Each length of an interval is a pair of guarded gaps. */
public final class LcgModel implements ConstraintModel {
    /** Beyond this, the pairs are too many for variables of their own. */
    private static final int MAX_SIZE_FOR_ORDERS = 600;

    /** The variable {@code level} is the index of the length. */
    private record Interval(int start, int end, int[] lengths, int[] costs, int level, int cost) {}

    private final Model model = new Model();
    private final List<Interval> intervals = new ArrayList<>();
    private final IntIntHashMap hints = new IntIntHashMap();

    @Override
    public int time(int earliest, int latest) {
        return model.time(earliest, latest);
    }

    @Override
    public void addGap(int earlier, int later, int gap) {
        model.addGap(earlier, later, gap, Literal.TRUE);
    }

    @Override
    public void addInterval(int start, int end, int[] lengths, int[] costs) {
        int level = model.choice(lengths.length);
        int cost = model.variable(costs[costs.length - 1], costs[0]);
        for (int index = 0; index < lengths.length; index++) {
            model.addGap(start, end, lengths[index], Literal.atLeast(level, index));
            model.addGap(end, start, -lengths[index], Literal.atMost(level, index));
            model.addGap(Model.ZERO, cost, costs[index], Literal.atMost(level, index));
        }
        model.addCost(cost);
        intervals.add(new Interval(start, end, lengths, costs, level, cost));
    }

    @Override
    public void addCapacities(int[][] demands, int[] capacities) {
        List<Task> tasks = intervals.stream()
                .map(interval -> new Task(interval.start(), interval.end(), 0, Literal.TRUE))
                .toList();
        int longest = intervals.stream()
                .flatMapToInt(interval -> Arrays.stream(interval.lengths()))
                .max()
                .orElse(0);
        for (int first = 0; first < tasks.size() && tasks.size() <= MAX_SIZE_FOR_ORDERS; first++) {
            for (int second = 0; second < first; second++) {
                if (!Problem.hasRoomForBoth(demands[first], demands[second], capacities)) {
                    addOrder(tasks.get(first), tasks.get(second));
                }
            }
        }
        model.addCapacities(tasks, demands, capacities, longest, 1);
    }

    private void addOrder(Task first, Task second) {
        int order = model.variable(0, 1);
        model.addGap(first.end(), second.start(), 0, Literal.atLeast(order, 1));
        model.addGap(second.end(), first.start(), 0, Literal.atMost(order, 0));
    }

    @Override
    public void hint(int time, int value) {
        hints.put(time, value);
    }

    @Override
    public Optional<int[]> minimise(Meter meter) {
        Engine engine = new Engine(model);
        int[] preferred = new int[model.size()];
        hints.forEachKeyValue((time, value) -> preferred[time] = value);
        engine.prefer(withLongest(preferred));
        Optional<int[]> best = Optional.empty();
        for (Engine.Outcome outcome = Engine.Outcome.PAUSED;
                outcome != Engine.Outcome.EXHAUSTED && !meter.isSpent(); ) {
            outcome = engine.search(meter, Literal.TRUE);
            if (outcome == Engine.Outcome.SOLVED) {
                int[] values = engine.solution();
                best = Optional.of(values);
                engine.limitCost(intervals.stream()
                                .mapToLong(interval -> interval.costs()[values[interval.level()]])
                                .sum()
                        - 1);
                engine.prefer(withLongest(values.clone()));
            }
        }
        return best;
    }

    /** Decisions lean to the cheapest lengths, and conflicts take back what cannot be had. */
    private int[] withLongest(int[] values) {
        intervals.forEach(interval -> {
            values[interval.level()] = interval.lengths().length - 1;
            values[interval.cost()] = 0;
        });
        return values;
    }
}
