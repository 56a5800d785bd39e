package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;
import org.maxlag.solver.Setting;

/** Sample average approximation: one schedule for several quantiles, or with {@code scenarios=N} for N draws. */
public final class Saa extends FixedStartMethod {
    private static final Setting<Integer> SCENARIOS = Setting.whole("scenarios", 0, 0, MAX_SCENARIOS);

    @Override
    public String name() {
        return "saa";
    }

    @Override
    public List<Setting<?>> parameters() {
        return List.of(SCENARIOS);
    }

    @Override
    List<int[]> scenarios(Project project, Planning planning) {
        int count = planning.value(SCENARIOS);
        return count > 0
                ? draws(project, planning, count)
                : planning.model().saaQuantiles().stream()
                        .map(gamma -> planning.quantiles(project, gamma))
                        .toList();
    }
}
