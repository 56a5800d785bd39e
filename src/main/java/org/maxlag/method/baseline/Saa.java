package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.method.Parameter;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;

/** Sample average approximation: one schedule for several quantiles, or with {@code scenarios=N} for N draws. */
public final class Saa extends FixedStartMethod {
    private static final Parameter SCENARIOS = new Parameter("scenarios", 0, 0, MAX_SCENARIOS, true);

    @Override
    public String name() {
        return "saa";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(SCENARIOS);
    }

    @Override
    List<int[]> scenarios(Project project, Planning planning) {
        int count = (int) planning.value(SCENARIOS);
        return count > 0
                ? draws(project, planning, count)
                : planning.model().saaQuantiles().stream()
                        .map(gamma -> planning.quantiles(project, gamma))
                        .toList();
    }
}
