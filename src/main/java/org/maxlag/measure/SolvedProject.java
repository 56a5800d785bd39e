package org.maxlag.measure;

import org.maxlag.project.Distribution;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** A generated project at noise level 1, with a schedule for its longest durations. */
public record SolvedProject(Project project, int[] durations, int[] starts) {
    /** The first seed that has one; the same on every machine. */
    public static SolvedProject ofSize(int activities) {
        for (long seed = 1; ; seed++) {
            Project project = NoiseModel.PAPER.apply(
                    new ProjectGenerator(activities, 5, activities / 6, 0.3, 0.3).generate(seed), 1);
            int[] durations = project.durations(Distribution::max);
            Solution solution =
                    Solver.named("timefold").solve(SolveRequest.of(project, durations, Budget.work(activities * 2e-4)));
            if (solution.hasSchedule()) {
                return new SolvedProject(project, durations, solution.starts());
            }
        }
    }
}
