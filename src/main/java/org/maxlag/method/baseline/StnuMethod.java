package org.maxlag.method.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Chaining;
import org.maxlag.method.MeteredSolves;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Setting;
import org.maxlag.solver.Solution;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Verdict;

/** Solves for the γ-quantile, chains the schedule into a partial order, and dispatches its STNU as early as allowed. */
public final class StnuMethod extends ChainedMethod {
    private static final Parameter GAMMA = new Parameter("gamma", 1, 0, 1, false);

    /** Unless one is named, the check is part of making the dispatchable form. */
    private static final Setting<DcChecker> CHECKER =
            Setting.choice("checker", DcChecker.fastest(), DcChecker.all(), DcChecker::name);

    private static final Setting<Boolean> FALLBACK = Setting.onOff("fallback", false);

    /** Halving the range of quantiles so often finds the longest that has a schedule to within 2%. */
    private static final int FALLBACK_STEPS = 6;

    /** Of what is left of the budget. The schedule that is chosen gets the rest. */
    private static final double TRY_SHARE = 0.1;

    private static final double FIRST_SHARE = 0.5;

    @Override
    public String name() {
        return "stnu";
    }

    @Override
    public List<Setting<?>> parameters() {
        return List.of(GAMMA, CHECKER, FALLBACK);
    }

    @Override
    Parameter gamma() {
        return GAMMA;
    }

    @Override
    Plan dispatching(Project project, Planning planning, Outline.Ordered chained) {
        return build(project, Bounds.full(project), chained.handovers(), CHECKER.given(planning.values()));
    }

    /** With the fallback, a search that finds nothing has to leave it some of the budget. */
    @Override
    Plan planFor(Project project, Planning planning, int[] durations) {
        if (!planning.value(FALLBACK)) {
            return super.planFor(project, planning, durations);
        }
        MeteredSolves solves = new MeteredSolves(planning, planning.offline().start());
        Solution first = solves.solve(project, durations, FIRST_SHARE);
        return first.hasSchedule()
                ? chained(project, planning, improved(first, project, durations, solves), durations)
                : fallBack(project, first, solves);
    }

    /** With all that is left of the budget. */
    private static Solution improved(Solution found, Project project, int[] durations, MeteredSolves solves) {
        Solution better = found.isProved()
                ? found
                : solves.solve(project, durations, 1, request -> request.withWarmStart(found.starts()));
        return better.hasSchedule() ? better : found;
    }

    /** Plans for the longest durations that have a schedule, by bisection, and promises nothing beyond them. */
    private static Plan fallBack(Project project, Solution failed, MeteredSolves solves) {
        Planning planning = solves.planning();
        double low = 0;
        double high = planning.value(GAMMA);
        Solution best = failed;
        int[] caps = {};
        for (int step = 0; step <= FALLBACK_STEPS && (step < FALLBACK_STEPS || !best.hasSchedule()); step++) {
            double gamma = step < FALLBACK_STEPS ? (low + high) / 2 : 0;
            int[] durations = Bounds.chainable(project, gamma);
            Solution solution = Arrays.equals(durations, caps)
                    ? best
                    : solves.solve(project, durations, step < FALLBACK_STEPS ? TRY_SHARE : 1);
            best = solution.hasSchedule() || !best.hasSchedule() ? solution : best;
            caps = solution.hasSchedule() ? durations : caps;
            low = solution.hasSchedule() ? gamma : low;
            high = solution.hasSchedule() ? high : gamma;
        }
        if (!best.hasSchedule()) {
            return Plan.failed(best);
        }
        return build(
                project,
                new Bounds(project.durations(Distribution::min), caps),
                Chaining.firstFree(
                        project, improved(best, project, caps, solves).starts(), caps),
                CHECKER.given(planning.values()));
    }

    @Override
    public Plan restore(Project project, Planning planning, Outline outline) {
        return build(
                project, Bounds.of(project, outline), ProjectNetwork.requireOrder(project, outline), Optional.empty());
    }

    private static Plan build(
            Project project, Bounds bounds, List<Outline.Handover> handovers, Optional<DcChecker> checker) {
        ProjectNetwork network = new ProjectNetwork(project, bounds, new Progress(project.size()));
        Stnu ordered = network.with(handovers);
        Optional<Dispatchable> dispatchable = checker.isEmpty()
                ? Dispatchable.of(ordered)
                : checker.map(named -> named.check(ordered))
                        .filter(Verdict::isControllable)
                        .map(Verdict::dispatchable);
        return dispatchable
                .map(form ->
                        network.batched(Plan.of(network.outline(form, handovers), () -> network.policy(form)), form))
                .orElseGet(() -> network.failure(handovers));
    }
}
