package org.maxlag.method;

import java.util.List;
import java.util.Map;
import org.maxlag.project.Derived;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Setting;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/**
 * All that a {@link Method} may use besides the project.
 *
 * @param model the source of quantiles and of random draws
 * @param offline the budget of the whole offline step
 * @param repair the budget of one solve during a run
 * @param values the parameters that the user has set, as they were written
 */
public record Planning(
        Solver solver, NoiseModel model, Budget offline, Budget repair, long seed, Map<String, String> values) {
    /** Copies the values. */
    public Planning {
        values = Map.copyOf(values);
    }

    /** The user's value of a parameter, or its default. */
    public <T> T value(Setting<T> setting) {
        return setting.in(values);
    }

    /** The same for a number. */
    public double value(Parameter parameter) {
        return parameter.in(values);
    }

    /** Every activity's γ-quantile. */
    public int[] quantiles(Project project, double gamma) {
        return project.durations(duration -> model.quantile(duration, gamma));
    }

    /** A seeded request that may spend the whole offline budget. */
    public SolveRequest request(Project project, List<int[]> scenarios) {
        Derived.requireNoModes(project);
        return SolveRequest.of(project, scenarios, offline).withSeed(seed);
    }
}
