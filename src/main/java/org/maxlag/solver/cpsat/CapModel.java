package org.maxlag.solver.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.util.Domain;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.solver.Meter;
import org.maxlag.solver.presolve.OrToolsSolver;

/**
 * Chooses a duration per activity, its cap, so that a schedule exists and the product of P(D ≤ cap) is largest. It
 * serves the method {@code adaptive}.
 */
public final class CapModel {
    /** A wider range of durations is offered at this many quantiles. */
    private static final int MAX_LEVELS = 40;

    private static final double COST_SCALE = 1000;

    /** Caps, and a schedule that is feasible for them. */
    public record Choice(int[] caps, int[] starts) {}

    private final CpModel model = new CpModel();
    private final LinearExprBuilder risk = LinearExpr.newBuilder();
    private final IntVar[] starts;
    private final IntVar[] caps;
    private final IntVar[] ends;

    private CapModel(Project project, @Nullable Choice hint) {
        int size = project.size();
        starts = new IntVar[size];
        caps = new IntVar[size];
        ends = new IntVar[size];
        for (int index = 0; index < size; index++) {
            Activity activity = project.activity(index);
            int horizon = Math.min(activity.deadline(), project.horizon());
            starts[index] = model.newIntVar(activity.release(), Math.max(activity.release(), horizon), "");
            ends[index] = model.newIntVar(0, horizon, "");
            caps[index] = addCap(activity.duration(), hint == null ? -1 : hint.caps()[index]);
            if (hint != null) {
                model.addHint(starts[index], hint.starts()[index]);
                model.addHint(ends[index], (long) hint.starts()[index] + hint.caps()[index]);
            }
        }
        for (Lag lag : project.lags()) {
            IntVar from = (lag.fromAnchor() == Lag.Anchor.END ? ends : starts)[lag.from()];
            IntVar to = (lag.toAnchor() == Lag.Anchor.END ? ends : starts)[lag.to()];
            model.addGreaterOrEqual(to, LinearExpr.affine(from, 1, lag.minimum()));
        }
        addCapacities(project);
        model.minimize(risk);
    }

    /** The best choice found within the budget, if any. A hint has to be feasible; the answer is no riskier. */
    public static Optional<Choice> solve(Project project, @Nullable Choice hint, Meter meter, long seed) {
        OrToolsSolver.loadLibraries();
        CapModel caps = new CapModel(project, hint);
        CpSolver solver = CpSat.solver(meter.remaining(), seed, 1);
        CpSolverStatus status = CpSat.checked(solver.solve(caps.model), caps.model);
        meter.chargeUnits(solver.response().getDeterministicTime() / CpSat.DETERMINISTIC_TIME_PER_UNIT);
        if (status != CpSolverStatus.OPTIMAL && status != CpSolverStatus.FEASIBLE) {
            return Optional.ofNullable(hint);
        }
        Choice found = new Choice(values(solver, caps.caps), values(solver, caps.starts));
        return Optional.of(hint != null && cost(project, hint) < cost(project, found) ? hint : found);
    }

    private static int[] values(CpSolver solver, IntVar[] variables) {
        return Arrays.stream(variables)
                .mapToInt(variable -> (int) solver.value(variable))
                .toArray();
    }

    private static long cost(Project project, Choice choice) {
        return IntStream.range(0, project.size())
                .mapToLong(activity -> cost(project.activity(activity).duration(), choice.caps()[activity]))
                .sum();
    }

    private static long cost(Distribution duration, int cap) {
        return (long) Math.ceil(-COST_SCALE * StrictMath.log(duration.cdf(cap)));
    }

    /** One boolean per step up from the shortest cap, each worth the risk that it removes. */
    private IntVar addCap(Distribution duration, int hinted) {
        IntStream offered = duration.max() - duration.min() < MAX_LEVELS
                ? IntStream.rangeClosed(duration.min(), duration.max())
                : IntStream.rangeClosed(0, MAX_LEVELS).map(level -> duration.quantile((double) level / MAX_LEVELS));
        int[] levels = offered.map(cap -> Math.max(cap, Math.min(1, duration.max())))
                .distinct()
                .toArray();
        IntVar cap = model.newIntVarFromDomain(
                Domain.fromValues(Arrays.stream(levels).asLongStream().toArray()), "");
        for (int level = 1; level < levels.length; level++) {
            BoolVar below = model.newBoolVar("");
            model.addLessThan(cap, levels[level]).onlyEnforceIf(below);
            model.addGreaterOrEqual(cap, levels[level]).onlyEnforceIf(below.not());
            risk.addTerm(below, cost(duration, levels[level - 1]) - cost(duration, levels[level]));
            if (hinted >= 0) {
                model.addHint(below, hinted < levels[level]);
            }
        }
        if (hinted >= 0) {
            model.addHint(cap, hinted);
        }
        return cap;
    }

    private void addCapacities(Project project) {
        IntervalVar[] intervals = new IntervalVar[starts.length];
        Arrays.setAll(
                intervals, activity -> model.newIntervalVar(starts[activity], caps[activity], ends[activity], ""));
        for (int resource = 0; resource < project.resources().size(); resource++) {
            CumulativeConstraint capacity =
                    model.addCumulative(project.resources().get(resource).capacity());
            for (int activity = 0; activity < starts.length; activity++) {
                if (project.activity(activity).duration().max() > 0 && project.demand(activity, resource) > 0) {
                    capacity.addDemand(intervals[activity], project.demand(activity, resource));
                }
            }
        }
    }
}
