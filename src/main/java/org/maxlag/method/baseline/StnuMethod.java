package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Chaining;
import org.maxlag.method.Method;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.project.Project;
import org.maxlag.solver.Solution;
import org.maxlag.temporal.Dispatchable;

/** Solves for the γ-quantile, chains the schedule into a partial order, and dispatches its STNU as early as allowed. */
public final class StnuMethod implements Method {
    private static final Parameter GAMMA = new Parameter("gamma", 1, 0, 1, false);

    @Override
    public String name() {
        return "stnu";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(GAMMA);
    }

    @Override
    public Plan plan(Project project, Planning planning) {
        double gamma = planning.value(GAMMA);
        int[] durations = project.durations(
                duration -> Bounds.chainable(duration, planning.model().quantile(duration, gamma)));
        Solution solution = planning.solver().solve(planning.request(project, List.of(durations)));
        if (!solution.hasSchedule()) {
            return Plan.failed(solution);
        }
        return build(project, Chaining.firstFree(project, solution.starts(), durations));
    }

    @Override
    public Plan restore(Project project, Planning planning, Outline outline) {
        return build(project, ProjectNetwork.handoversOf(project, outline));
    }

    private static Plan build(Project project, List<Outline.Handover> handovers) {
        ProjectNetwork network = new ProjectNetwork(project, Bounds.full(project), new Progress(project.size()));
        return Dispatchable.of(network.with(handovers))
                .map(form -> Plan.of(network.outline(form, handovers), () -> network.policy(form)))
                .orElseGet(() -> network.failure(handovers));
    }
}
