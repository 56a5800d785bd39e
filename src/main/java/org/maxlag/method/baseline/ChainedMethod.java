package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.execution.Outages;
import org.maxlag.method.Bounds;
import org.maxlag.method.Chaining;
import org.maxlag.method.Method;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;
import org.maxlag.solver.Solution;

/** A method that solves for one quantile of the durations, and chains that schedule into a partial order. */
abstract class ChainedMethod implements Method {
    /** The parameter that holds the quantile. */
    abstract Parameter gamma();

    /** The plan that runs an order. The outline holds the order, and the schedule that it was chained from. */
    abstract Plan dispatching(Project project, Planning planning, Outline.Ordered chained);

    /** The plan for the durations of the quantile. */
    Plan planFor(Project project, Planning planning, int[] durations) {
        return chained(
                project, planning, planning.solver().solve(planning.request(project, List.of(durations))), durations);
    }

    final Plan chained(Project project, Planning planning, Solution solution, int[] durations) {
        if (!solution.hasSchedule()) {
            return Plan.failed(solution);
        }
        List<Outline.Handover> handovers = Chaining.firstFree(project, solution.starts(), durations);
        return dispatching(project, planning, new Outline.Ordered(solution.starts(), durations, handovers));
    }

    @Override
    public final int[] scenarioForModes(Project project, Planning planning) {
        return project.durations(
                duration -> Bounds.chainable(duration, planning.model().quantile(duration, planning.value(gamma()))));
    }

    @Override
    public final Plan plan(Project given, Planning planning) {
        Project project = Outages.inReach(given);
        // A partial order says who follows whom, and not when, so it cannot keep clear of an outage.
        return project.hasOutages()
                ? Plan.failed("outages-unsupported", List.of())
                : planFor(project, planning, scenarioForModes(project, planning));
    }
}
