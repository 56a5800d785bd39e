package org.maxlag.method.adaptive;

import java.util.List;
import java.util.Optional;
import org.maxlag.execution.Outages;
import org.maxlag.method.Chaining;
import org.maxlag.method.MeteredSolves;
import org.maxlag.method.Method;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.method.Precedences;
import org.maxlag.method.PriorityList;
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

    /** Of the offline budget, where an order gets the rest. */
    private static final double SHARE_AROUND_OUTAGES = 0.5;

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
        Project near = Outages.inReach(project);
        if (!near.hasOutages()) {
            return new OrderPlanner(near, planning, meter).plan();
        }
        if (!mayBeSaferByOrder(near)) {
            return aroundOutages(near, planning, meter);
        }
        Plan timed = aroundOutages(near, planning, meter.share(SHARE_AROUND_OUTAGES));
        double guarantee = timed.outline().guarantee(near);
        if (guarantee == 1) {
            return timed;
        }
        Outline order =
                new OrderPlanner(near.withoutOutages(), planning, meter).plan().outline();
        return byOrder(near, planning, order)
                .filter(ordered -> ordered.outline().guarantee(near) > guarantee)
                .orElse(timed);
    }

    /** An order waits for ends where times have to allow for any, but it is checked against outages only if it is in view at once. */
    private static boolean mayBeSaferByOrder(Project project) {
        return project.isUncertain()
                && project.size() <= RollingHorizon.SIZE
                && new Precedences(project).isAnythingAtStake();
    }

    /** Empty unless the outline's order is controllable and keeps clear of all outages. */
    private static Optional<Plan> byOrder(Project project, Planning planning, Outline outline) {
        if (!(outline instanceof Outline.Guaranteed safe)
                || !mayBeSaferByOrder(project)
                || !Chaining.isComplete(project, safe.handovers())) {
            return Optional.empty();
        }
        return blueprintOf(project, planning, safe)
                .filter(Blueprint::isClearOfOutages)
                .map(Blueprint::plan);
    }

    /** Empty if the order is not controllable. */
    private static Optional<Blueprint> blueprintOf(Project project, Planning planning, Outline.Guaranteed outline) {
        Optional<PriorityList> priorities =
                outline instanceof Outline.Prioritised listed ? Optional.of(listed.priorities()) : Optional.empty();
        return Candidate.of(project.withoutOutages(), outline)
                .map(candidate -> Blueprint.of(project, planning, new Strata(), candidate, priorities));
    }

    private static Plan aroundOutages(Project project, Planning planning, Meter meter) {
        Reservations reservations = new Reservations(project, planning, meter);
        return reservations
                .orTimetable(planning.value(RISK) == 1)
                .map(outline -> withOutages(project, planning, outline))
                .orElseGet(() -> {
                    Solution solution =
                            new MeteredSolves(planning, meter).solve(project, project.durations(Distribution::max), 1);
                    return solution.hasSchedule() ? Plan.failed("not-controllable", List.of()) : Plan.failed(solution);
                });
    }

    /** The outline alone decides between an order and times, so that a restored plan runs as the original does. */
    private static Plan withOutages(Project project, Planning planning, Outline.Guaranteed outline) {
        return byOrder(project, planning, outline)
                .orElseGet(() -> Plan.of(
                        project, outline, progress -> TimedPolicy.of(project, progress, outline, planning.repair())));
    }

    @Override
    public double onlineLimit(Project project, Planning planning) {
        return project.size() * planning.value(EVENT_BUDGET) + planning.repair().amount();
    }

    @Override
    public Plan restore(Project project, Planning planning, Outline outline) {
        if (!(outline instanceof Outline.Guaranteed safe)) {
            throw new IllegalArgumentException("it does not say for which durations it is safe");
        }
        Project near = Outages.inReach(project);
        if (near.hasOutages()) {
            return withOutages(near, planning, safe);
        }
        ProjectNetwork.requireOrder(near, outline);
        return blueprintOf(near, planning, safe)
                .map(Blueprint::plan)
                .orElseGet(() -> Plan.failed("not-controllable", List.of()));
    }

    static boolean replans(Planning planning) {
        return planning.value(REPLAN) == 1;
    }
}
