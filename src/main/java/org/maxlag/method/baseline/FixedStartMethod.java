package org.maxlag.method.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.maxlag.method.Durations;
import org.maxlag.method.Method;
import org.maxlag.method.Outline;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;
import org.maxlag.solver.Solution;

/** A method that chooses all start times offline, by one solve over some scenarios. */
abstract class FixedStartMethod implements Method {
    static final int MAX_SCENARIOS = 1000;

    abstract List<int[]> scenarios(Project project, Planning planning);

    /** How many of the scenarios may break capacities. */
    int waivers(Planning planning) {
        return 0;
    }

    /** Its schedule has to hold in every scenario, so each duration's longest counts. */
    @Override
    public final int[] scenarioForModes(Project project, Planning planning) {
        int[] longest = new int[project.modeCount()];
        scenarios(project, planning)
                .forEach(durations -> Arrays.setAll(longest, mode -> Math.max(longest[mode], durations[mode])));
        return longest;
    }

    @Override
    public final Plan plan(Project project, Planning planning) {
        List<int[]> scenarios = scenarios(project, planning);
        int waivers = waivers(planning);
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

    @Override
    public final Plan restore(Project project, Planning planning, Outline outline) {
        return Plan.fixedStarts(outline);
    }

    static List<int[]> draws(Project project, Planning planning, int count) {
        SplittableRandom random = new SplittableRandom(planning.seed());
        return Stream.generate(() -> Durations.sample(project, planning.model(), random))
                .limit(count)
                .toList();
    }
}
