package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Sorting;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.Meter;

/** Chooses a duration per activity, its cap, so that a schedule exists and the product of P(D ≤ cap) is largest. */
final class CapModel {
    /** A wider range of durations is offered at this many quantiles. */
    private static final int MAX_LEVELS = 40;

    private static final double COST_SCALE = 1000;

    /** Caps, and a schedule that is feasible for them. */
    record Choice(int[] caps, int[] starts) {}

    private final ConstraintModel model = ConstraintModel.create();
    private final int[] starts;
    private final int[] ends;

    private CapModel(Project project, @Nullable Choice hint) {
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
            if (hint != null) {
                model.hint(starts[index], hint.starts()[index]);
                model.hint(ends[index], hint.starts()[index] + hint.caps()[index]);
            }
        }
        for (Lag lag : project.lags()) {
            model.addGap(
                    (lag.fromAnchor() == Lag.Anchor.END ? ends : starts)[lag.from()],
                    (lag.toAnchor() == Lag.Anchor.END ? ends : starts)[lag.to()],
                    lag.minimum());
        }
        addCapacities(project);
    }

    /** The best choice found within the budget, if any. A hint has to be feasible; the answer is no riskier. */
    static Optional<Choice> solve(Project project, @Nullable Choice hint, Meter meter) {
        if (meter.isSpent()) {
            return Optional.ofNullable(hint);
        }
        CapModel caps = new CapModel(project, hint);
        return caps.model
                .minimise(meter)
                .map(caps::choiceOf)
                .filter(found -> hint == null || cost(project, found) <= cost(project, hint))
                .or(() -> Optional.ofNullable(hint));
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
        model.addInterval(
                starts[activity],
                ends[activity],
                levels,
                Arrays.stream(levels).map(cap -> cost(duration, cap)).toArray());
    }

    private void addCapacities(Project project) {
        int[][] demands = project.activities().stream()
                .map(activity -> activity.demands().stream()
                        .mapToInt(demand -> activity.duration().max() > 0 ? demand : 0)
                        .toArray())
                .toArray(int[][]::new);
        model.addCapacities(
                demands,
                project.resources().stream().mapToInt(Resource::capacity).toArray());
    }
}
