package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.method.Bounds;
import org.maxlag.method.Chaining;
import org.maxlag.method.Method;
import org.maxlag.method.Outages;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solution;

/** A method that solves for one quantile of the durations, and chains that schedule into a partial order. */
abstract class ChainedMethod implements Method {
    /** The parameter that holds the quantile. */
    abstract Parameter gamma();

    /** The plan that runs an order. The outline holds the order, and the schedule that it was chained from. */
    abstract Plan dispatching(Project project, Planning planning, Outline chained);

    /** The solve for the quantile. */
    Solution solve(Project project, Planning planning, int[] durations, Meter meter) {
        return planning.solver().solve(planning.request(project, List.of(durations)));
    }

    /** What to do if the quantile has no schedule. The meter has been running since the offline step began. */
    Plan withoutSchedule(Project project, Planning planning, Solution failed, Meter meter) {
        return Plan.failed(failed);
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
        if (project.hasOutages()) {
            return Plan.failed("outages-unsupported", List.of());
        }
        int[] durations = scenarioForModes(project, planning);
        Meter meter = planning.offline().start();
        Solution solution = solve(project, planning, durations, meter);
        if (!solution.hasSchedule()) {
            return withoutSchedule(project, planning, solution, meter);
        }
        List<Outline.Handover> handovers = Chaining.firstFree(project, solution.starts(), durations);
        return dispatching(project, planning, new Outline(solution.starts(), durations, new int[0], handovers));
    }
}
