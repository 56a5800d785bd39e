package org.maxlag.method.baseline;

import java.util.List;
import org.maxlag.method.Parameter;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;
import org.maxlag.solver.Setting;

/** {@link Saa} on random draws, of which a share α, rounded down, may break capacities. */
public final class Soru extends FixedStartMethod {
    private static final Setting<Integer> SCENARIOS = Setting.whole("scenarios", 20, 1, MAX_SCENARIOS);
    private static final Parameter ALPHA = new Parameter("alpha", 0.1, 0, 0.99, false);

    @Override
    public String name() {
        return "soru";
    }

    @Override
    public List<Setting<?>> parameters() {
        return List.of(SCENARIOS, ALPHA);
    }

    @Override
    List<int[]> scenarios(Project project, Planning planning) {
        return draws(project, planning, planning.value(SCENARIOS));
    }

    @Override
    int waivers(Planning planning) {
        return (int) (planning.value(ALPHA) * planning.value(SCENARIOS) + 1e-9);
    }
}
