package org.maxlag.method.adaptive;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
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
    private final int[] caps;
    private final int[] ends;

    private CapModel(Project project, @Nullable Choice hint) {
        int size = project.size();
        starts = new int[size];
        caps = new int[size];
        ends = new int[size];
        for (int index = 0; index < size; index++) {
            Activity activity = project.activity(index);
            int horizon = Math.min(activity.deadline(), project.horizon());
            starts[index] = model.variable(activity.release(), Math.max(activity.release(), horizon));
            ends[index] = model.variable(0, horizon);
            caps[index] = addCap(activity.duration(), hint == null ? -1 : hint.caps()[index]);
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
    static Optional<Choice> solve(Project project, @Nullable Choice hint, Meter meter, long seed) {
        CapModel caps = new CapModel(project, hint);
        return caps.model
                .minimise(meter, seed)
                .map(values -> new Choice(LeastRisk.gather(caps.caps, values), LeastRisk.gather(caps.starts, values)))
                .filter(found -> hint == null || cost(project, found) <= cost(project, hint))
                .or(() -> Optional.ofNullable(hint));
    }

    private static long cost(Project project, Choice choice) {
        return IntStream.range(0, project.size())
                .mapToLong(activity -> cost(project.activity(activity).duration(), choice.caps()[activity]))
                .sum();
    }

    private static long cost(Distribution duration, int cap) {
        return (long) Math.ceil(-COST_SCALE * StrictMath.log(duration.cdf(cap)));
    }

    /** Each step up from the shortest cap is worth the risk that it removes. */
    private int addCap(Distribution duration, int hinted) {
        IntStream offered = duration.max() - duration.min() < MAX_LEVELS
                ? IntStream.rangeClosed(duration.min(), duration.max())
                : IntStream.rangeClosed(0, MAX_LEVELS).map(level -> duration.quantile((double) level / MAX_LEVELS));
        int[] levels = offered.map(cap -> Math.max(cap, Math.min(1, duration.max())))
                .distinct()
                .toArray();
        int cap = model.variable(levels);
        if (hinted >= 0) {
            model.hint(cap, hinted);
        }
        for (int level = 1; level < levels.length; level++) {
            model.chargeBelow(cap, levels[level], cost(duration, levels[level - 1]) - cost(duration, levels[level]));
        }
        return cap;
    }

    private void addCapacities(Project project) {
        for (int activity = 0; activity < starts.length; activity++) {
            model.addInterval(starts[activity], caps[activity], ends[activity]);
        }
        for (int resource = 0; resource < project.resources().size(); resource++) {
            int[] demands = new int[starts.length];
            for (int activity = 0; activity < starts.length; activity++) {
                demands[activity] =
                        project.activity(activity).duration().max() > 0 ? project.demand(activity, resource) : 0;
            }
            model.addCapacity(project.resources().get(resource).capacity(), demands);
        }
    }
}
