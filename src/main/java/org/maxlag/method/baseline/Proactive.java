package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.method.Parameter;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;

/** SORU-H: one schedule for the γ-quantile durations. */
public final class Proactive extends FixedStartMethod {
    static final Parameter GAMMA = new Parameter("gamma", 0.9, 0, 1, false);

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
