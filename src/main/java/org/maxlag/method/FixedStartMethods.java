package org.maxlag.method;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;
import org.maxlag.solver.Solution;

/** The methods that choose all start times offline. They are public because {@link java.util.ServiceLoader} requires it. */
final class FixedStartMethods {
    static final Parameter GAMMA = Parameter.fraction("gamma", 0.9);

    private static final int MAX_SCENARIOS = 1000;

    private FixedStartMethods() {}

    private interface FixedStarts extends Method {
        @Override
        default Plan restore(Project project, Planning planning, Outline outline) {
            return Plan.fixedStarts(outline);
        }
    }

    /** SORU-H: one schedule for the γ-quantile durations. */
    public static final class Proactive implements FixedStarts {
        @Override
        public String name() {
            return "proactive";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(GAMMA);
        }

        @Override
        public Plan plan(Project project, Planning planning) {
            return solve(project, planning, List.of(planning.quantiles(project, planning.value(GAMMA))), 0);
        }
    }

    /** Sample average approximation: one schedule for several quantiles, or with {@code scenarios=N} for N draws. */
    public static final class Saa implements FixedStarts {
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
        public Plan plan(Project project, Planning planning) {
            int count = (int) planning.value(SCENARIOS);
            List<int[]> scenarios = count > 0
                    ? draws(project, planning, count)
                    : planning.model().saaQuantiles().stream()
                            .map(gamma -> planning.quantiles(project, gamma))
                            .toList();
            return solve(project, planning, scenarios, 0);
        }
    }

    /** {@link Saa} on random draws, of which a share α, rounded down, may break capacities. */
    public static final class Soru implements FixedStarts {
        private static final Parameter SCENARIOS = new Parameter("scenarios", 20, 1, MAX_SCENARIOS, true);
        private static final Parameter ALPHA = new Parameter("alpha", 0.1, 0, 0.99, false);

        @Override
        public String name() {
            return "soru";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(SCENARIOS, ALPHA);
        }

        @Override
        public Plan plan(Project project, Planning planning) {
            int count = (int) planning.value(SCENARIOS);
            return solve(
                    project, planning, draws(project, planning, count), (int) (planning.value(ALPHA) * count + 1e-9));
        }
    }

    private static List<int[]> draws(Project project, Planning planning, int count) {
        SplittableRandom random = new SplittableRandom(planning.seed());
        return Stream.generate(() -> project.durations(duration -> duration.sample(random)))
                .limit(count)
                .toList();
    }

    private static Plan solve(Project project, Planning planning, List<int[]> scenarios, int waivers) {
        Solution solution =
                planning.solver().solve(planning.request(project, scenarios).withWaivers(waivers));
        if (!solution.hasSchedule()) {
            return Plan.failed(solution);
        }
        // The outline shows the longest scenario that the schedule holds in.
        int[] shown = scenarios.stream()
                .filter(durations -> waivers == 0
                        || Validator.check(project, solution.starts(), durations)
                                .isEmpty())
                .max(Comparator.comparingInt(
                        durations -> Arrays.stream(durations).sum()))
                .orElseThrow();
        return Plan.fixedStarts(new Outline(solution.starts(), shown));
    }
}
