package org.maxlag.method.adaptive;

import java.util.List;
import org.maxlag.execution.Progress;
import org.maxlag.method.MeteredSolves;
import org.maxlag.method.Method;
import org.maxlag.method.Outages;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.method.Strata;
import org.maxlag.method.reserve.Reservations;
import org.maxlag.method.reserve.TimedPolicy;
import org.maxlag.project.Derived;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solution;

/**
 * Plans a controllable order, like that of {@code stnu}, and turns for a policy that reacts if those do better. Three parts can each be
 * switched off: {@code risk} plans for the likeliest caps where the upper bounds are infeasible, {@code search} looks for the plan with the least
 * mean objective, and {@code replan} goes on looking during the run. See docs/adaptive.md.
 */
public final class Adaptive implements Method {
    static final Parameter RISK = new Parameter("risk", 1, 0, 1, true);
    static final Parameter SEARCH = new Parameter("search", 1, 0, 1, true);
    static final Parameter REPLAN = new Parameter("replan", 1, 0, 1, true);

    /** Always in units of work, so that an experiment measures the very policy of a live run. */
    static final Parameter EVENT_BUDGET = new Parameter("budget", 0.01, 0, 1e4, false);

    @Override
    public String name() {
        return "adaptive";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(RISK, SEARCH, REPLAN, EVENT_BUDGET);
    }

    @Override
    public Plan plan(Project project, Planning planning) {
        Derived.requireNoModes(project);
        Meter meter = planning.offline().start();
        Project near = withOutagesInReach(project);
        return near.hasOutages()
                ? aroundOutages(near, planning, meter)
                : new OrderPlanner(near, planning, meter).plan();
    }

    private static Project withOutagesInReach(Project project) {
        return Outages.inReach(project, new Progress(project.size())).project();
    }

    private static Plan aroundOutages(Project project, Planning planning, Meter meter) {
        Reservations reservations = new Reservations(project, planning, meter);
        return reservations
                .orTimetable(planning.value(RISK) == 1)
                .map(outline -> byTimes(project, planning, outline))
                .orElseGet(() -> {
                    Solution solution =
                            new MeteredSolves(planning, meter).solve(project, project.durations(Distribution::max), 1);
                    return solution.hasSchedule() ? Plan.failed("not-controllable", List.of()) : Plan.failed(solution);
                });
    }

    private static Plan byTimes(Project project, Planning planning, Outline outline) {
        return Plan.of(outline, () -> TimedPolicy.of(project, outline, planning.repair()));
    }

    @Override
    public double onlineLimit(Project project, Planning planning) {
        return project.size() * planning.value(EVENT_BUDGET) + planning.repair().amount();
    }

    @Override
    public Plan restore(Project project, Planning planning, Outline outline) {
        if (!outline.isGuaranteed()) {
            throw new IllegalArgumentException("it does not say for which durations it is safe");
        }
        Project near = withOutagesInReach(project);
        if (near.hasOutages()) {
            return byTimes(near, planning, outline);
        }
        ProjectNetwork.requireOrder(near, outline);
        return Candidate.of(near, outline)
                .map(candidate -> planOf(planning, new Strata(), candidate, outline.turns()))
                .orElseGet(() -> Plan.failed("not-controllable", List.of()));
    }

    static Plan planOf(Planning planning, Strata strata, Candidate best, Outline.Turns turns) {
        List<Outline.Handover> handovers = best.order().handovers();
        Outline outline = best.network().outline(best.form(), handovers, turns);
        PartialOrder order = PartialOrder.of(best.network().project, outline.starts(), handovers);
        Blueprint blueprint =
                new Blueprint(planning, strata, outline, new Candidate(order, best.network(), best.form()));
        return Plan.of(outline, () -> new AdaptivePolicy(blueprint, planning.value(REPLAN) == 1));
    }
}
