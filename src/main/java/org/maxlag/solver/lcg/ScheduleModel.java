package org.maxlag.solver.lcg;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.learning.Literal;
import org.maxlag.solver.learning.Model;
import org.maxlag.solver.learning.Task;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.model.Schedules;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.presolve.Rivals;

/**
 * A request as a {@link Model}, after Schutt, Feydy, Stuckey and Wallace, "Solving RCPSP/max by lazy clause generation"
 * (2013). Two activities that are too large to run side by side get a variable for their order, so that a clause can say
 * what is wrong with some orders at any time, and not only at the times that were tried.
 */
final class ScheduleModel implements Encoding<int[]> {
    /** The time-table covers the pairs beyond these. */
    private static final int MAX_ORDERS = 200_000;

    private final Model model = new Model();
    private final int[] makespans;

    private final Presolve presolve;
    private final Problem problem;
    private final int[] latest;
    private final int[] starts;

    /** With waivers, whether each scenario has one. */
    private final int[] waived;

    /** The weight is the variable, which is 1 if the tail goes first. */
    private final Arcs orders = new Arcs(64);

    ScheduleModel(Presolve presolve, boolean withCliques) {
        this.presolve = presolve;
        problem = presolve.problem;
        latest = presolve.latestStarts();
        Arrays.setAll(latest, activity -> Math.max(latest[activity], earliest(activity)));
        starts = IntStream.range(0, problem.size)
                .map(activity -> model.time(earliest(activity), latest[activity]))
                .toArray();
        waived = IntStream.range(0, problem.waivers > 0 ? problem.durations.length : 0)
                .map(scenario -> model.choice(2))
                .toArray();
        makespans = IntStream.range(0, problem.durations.length)
                .map(this::addMakespan)
                .toArray();
        addLags();
        addOrders();
        addCapacities();
        if (withCliques) {
            addCliques();
        }
    }

    private int earliest(int activity) {
        return problem.distances.earliest(activity);
    }

    private int addMakespan(int scenario) {
        int[] durations = problem.durations[scenario];
        int bound = presolve.scenarioBounds[scenario];
        int makespan = model.variable(bound, Math.max(bound, presolve.latestEnd(scenario)));
        for (int activity : problem.lastToEnd(durations)) {
            model.addGap(starts[activity], makespan, durations[activity], Literal.TRUE);
        }
        model.addCost(makespan);
        return makespan;
    }

    private void addLags() {
        Arcs lags = presolve.tightLags(latest);
        for (int arc = 0; arc < lags.size; arc++) {
            model.addGap(starts[lags.tail[arc]], starts[lags.head[arc]], lags.weight[arc], Literal.TRUE);
        }
    }

    private void addOrders() {
        int[] lengths = presolve.rivals().lengths;
        for (int first = 0;
                first < problem.size && orders.size < MAX_ORDERS && problem.affordsPairs(presolve.meter);
                first++) {
            for (int second = 0; second < first && lengths[first] > 0; second++) {
                if (lengths[second] > 0
                        && !isSurelyBefore(first, second, lengths[first])
                        && !isSurelyBefore(second, first, lengths[second])
                        && !problem.hasRoomForBoth(first, second)) {
                    int order = model.variable(0, 1);
                    model.addGap(starts[first], starts[second], lengths[first], Literal.atLeast(order, 1));
                    model.addGap(starts[second], starts[first], lengths[second], Literal.atMost(order, 0));
                    orders.add(first, second, order);
                }
            }
        }
    }

    private boolean isSurelyBefore(int first, int second, int length) {
        return problem.distances.least[first][second] >= length || latest[first] + length <= earliest(second);
    }

    private void addCapacities() {
        int longest = Arrays.stream(problem.longest).max().orElse(0);
        for (int scenario : problem.binding) {
            long counts = problem.waivers == 0 ? Literal.TRUE : Literal.atMost(waived[scenario], 0);
            List<Task> tasks = IntStream.range(0, problem.size)
                    .mapToObj(activity ->
                            new Task(starts[activity], starts[activity], problem.durations[scenario][activity], counts))
                    .toList();
            model.addCapacities(tasks, problem.demands, problem.capacities, longest, problem.binding.length);
        }
        if (problem.waivers > 0) {
            model.addSumAtMost(waived, problem.waivers);
        }
    }

    private void addCliques() {
        Rivals rivals = presolve.rivals();
        rivals.cliques.forEach(
                clique -> model.addClique(Sorting.gather(starts, clique), Sorting.gather(rivals.lengths, clique)));
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public OptionalInt costToGuess() {
        return makespans.length == 1 ? OptionalInt.of(makespans[0]) : OptionalInt.empty();
    }

    @Override
    public int[] scheduleOf(int[] values) {
        return Schedules.leftJustified(problem, Sorting.gather(values, starts));
    }

    @Override
    public int[] valuesOf(int[] schedule) {
        int[] values = new int[model.size()];
        for (int activity = 0; activity < starts.length; activity++) {
            values[starts[activity]] = schedule[activity];
        }
        for (int scenario = 0; scenario < makespans.length; scenario++) {
            values[makespans[scenario]] = problem.end(schedule, problem.durations[scenario]);
        }
        for (int scenario = 0; scenario < waived.length; scenario++) {
            values[waived[scenario]] = presolve.overloads(schedule, scenario) ? 1 : 0;
        }
        for (int pair = 0; pair < orders.size; pair++) {
            values[orders.weight[pair]] = schedule[orders.tail[pair]] < schedule[orders.head[pair]] ? 1 : 0;
        }
        return values;
    }
}
