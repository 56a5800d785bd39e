package org.maxlag.method.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Sorting;
import org.maxlag.method.Demands;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.project.SetUpTimes;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.ConstraintModel.Condition;
import org.maxlag.solver.Meter;
import org.maxlag.solver.SolvableModel;

/** Chooses a duration per activity, its cap, so that a schedule exists and the product of P(D ≤ cap) is largest. */
final class CapModel {
    /** A wider range of durations is offered at this many quantiles. */
    private static final int MAX_LEVELS = 40;

    private static final double COST_SCALE = 1000;

    /** Beyond this, the pairs are too many for flags of their own. */
    private static final int MAX_SIZE_FOR_ORDERS = 600;

    /** Caps, and a schedule that is feasible for them. */
    record Choice(int[] caps, int[] starts) {}

    /** The variable {@code level} is the index of an activity's cap among those on offer. */
    private record Offer(int[] caps, int[] costs, int level, int cost) {}

    private final SolvableModel model = SolvableModel.create();
    private final List<Offer> offers = new ArrayList<>();
    private final int[] starts;
    private final int[] ends;

    private CapModel(Project project) {
        int size = project.size();
        starts = new int[size];

        ends = new int[size];
        int end = project.horizon();
        for (int index = 0; index < size; index++) {
            Activity activity = project.activity(index);
            int horizon = Math.min(activity.deadline(), end);
            starts[index] = model.time(activity.release(), Math.max(activity.release(), horizon));
            ends[index] = model.time(0, horizon);
            addCap(index, activity.duration());
        }
        for (Lag lag : project.lags()) {
            model.addGap(
                    (lag.fromAnchor() == Lag.Anchor.END ? ends : starts)[lag.from()],
                    (lag.toAnchor() == Lag.Anchor.END ? ends : starts)[lag.to()],
                    lag.minimum(),
                    Condition.ALWAYS);
        }
        addCapacities(project);
    }

    /** The best choice found within the budget, if any. A hint has to be feasible; the answer is no riskier. */
    static Optional<Choice> solve(Project project, @Nullable Choice hint, Meter meter) {
        if (meter.isSpent()) {
            return Optional.ofNullable(hint);
        }
        CapModel caps = new CapModel(project);
        return caps.minimise(hint, meter)
                .map(caps::choiceOf)
                .filter(found -> hint == null || cost(project, found) <= cost(project, hint))
                .or(() -> Optional.ofNullable(hint));
    }

    private Optional<int[]> minimise(@Nullable Choice hint, Meter meter) {
        int[] hinted = new int[model.size()];
        for (int activity = 0; hint != null && activity < starts.length; activity++) {
            hinted[starts[activity]] = hint.starts()[activity];
            hinted[ends[activity]] = hint.starts()[activity] + hint.caps()[activity];
        }
        Optional<int[]> best = Optional.empty();
        Optional<int[]> found = model.solve(withLongest(hinted), Long.MAX_VALUE, meter);
        while (found.isPresent()) {
            best = found;
            int[] values = found.get();
            found = model.solve(
                    withLongest(values.clone()),
                    offers.stream()
                                    .mapToLong(offer -> offer.costs[values[offer.level]])
                                    .sum()
                            - 1,
                    meter);
        }
        return best;
    }

    /** Decisions lean to the safest caps, and conflicts take back what cannot be had. */
    private int[] withLongest(int[] values) {
        offers.forEach(offer -> {
            values[offer.level] = offer.caps.length - 1;
            values[offer.cost] = 0;
        });
        return values;
    }

    private Choice choiceOf(int[] values) {
        return new Choice(
                IntStream.range(0, starts.length)
                        .map(activity -> values[ends[activity]] - values[starts[activity]])
                        .toArray(),
                Sorting.gather(values, starts));
    }

    private static long cost(Project project, Choice choice) {
        return IntStream.range(0, project.size())
                .mapToLong(activity -> cost(project.activity(activity).duration(), choice.caps()[activity]))
                .sum();
    }

    private static int cost(Distribution duration, int cap) {
        return (int) Math.ceil(-COST_SCALE * StrictMath.log(duration.cdf(cap)));
    }

    private void addCap(int activity, Distribution duration) {
        IntStream offered = duration.max() - duration.min() < MAX_LEVELS
                ? IntStream.rangeClosed(duration.min(), duration.max())
                : IntStream.rangeClosed(0, MAX_LEVELS).map(level -> duration.quantile((double) level / MAX_LEVELS));
        int[] levels = offered.map(cap -> Math.max(cap, Math.min(1, duration.max())))
                .distinct()
                .toArray();
        int[] costs = Arrays.stream(levels).map(cap -> cost(duration, cap)).toArray();
        Offer offer =
                new Offer(levels, costs, model.choice(levels.length), model.amount(costs[costs.length - 1], costs[0]));
        for (int index = 0; index < levels.length; index++) {
            Condition isNoHigher = new Condition(offer.level, index + 1, false);
            model.addGap(starts[activity], ends[activity], levels[index], new Condition(offer.level, index, true));
            model.addGap(ends[activity], starts[activity], -levels[index], isNoHigher);
            model.addGap(ConstraintModel.ZERO, offer.cost, costs[index], isNoHigher);
        }
        model.addCost(offer.cost, 1);
        offers.add(offer);
    }

    private void addCapacities(Project project) {
        int[][] demands = Demands.of(project);
        int[] capacities =
                project.resources().stream().mapToInt(Resource::capacity).toArray();
        for (int first = 0; first < starts.length && starts.length <= MAX_SIZE_FOR_ORDERS; first++) {
            for (int second = 0; second < first; second++) {
                if (areRivals(demands[first], demands[second], capacities)) {
                    Condition before = Condition.isSet(model.flag());
                    model.addGap(ends[first], starts[second], changeover(project, demands, first, second), before);
                    model.addGap(
                            ends[second], starts[first], changeover(project, demands, second, first), before.not());
                }
            }
        }
        model.addCapacities(
                IntStream.range(0, starts.length)
                        .mapToObj(activity -> new ConstraintModel.Run(
                                starts[activity], ends[activity], 0, demands[activity], Condition.ALWAYS))
                        .toList(),
                capacities,
                offers.stream()
                        .flatMapToInt(offer -> Arrays.stream(offer.caps))
                        .max()
                        .orElse(0),
                1);
    }

    private static boolean areRivals(int[] demands, int[] others, int[] capacities) {
        return IntStream.range(0, capacities.length)
                .anyMatch(resource -> demands[resource] > capacities[resource] - others[resource]);
    }

    /** As if the two were neighbours, which is never too little. */
    private static int changeover(Project project, int[][] demands, int from, int to) {
        return IntStream.range(0, project.resources().size())
                .filter(resource -> demands[from][resource] > 0 && demands[to][resource] > 0)
                .map(resource -> SetUpTimes.of(project.resources().get(resource))
                        .time(project.activity(from), project.activity(to)))
                .max()
                .orElse(0);
    }
}
