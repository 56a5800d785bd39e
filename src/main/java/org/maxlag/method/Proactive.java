package org.maxlag.method;

import java.util.List;
import org.maxlag.project.Project;

/** SORU-H: one schedule for the γ-quantile durations. */
class Proactive extends FixedStartMethod {
    static final Parameter GAMMA = Parameter.fraction("gamma", 0.9);

    @Override
    public String name() {
        return "proactive";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(GAMMA);
    }

    @Override
    List<int[]> scenarios(Project project, Planning planning) {
        return List.of(planning.quantiles(project, planning.value(GAMMA)));
    }
}
