package org.maxlag.execution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.solver.Budget;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

class ConcessionsTest {
    /** Whatever the lags and deadlines were, the exact solver finds a schedule under the last concessions. */
    @Test
    void concessionsOnlyDropConstraintsAndTheLastLeaveASchedule() {
        int rescued = 0;
        for (int seed = 0; seed < 500; seed++) {
            Project random = RandomProjects.of(seed, 6, 4);
            Project project = new Project(
                    random.resources().stream()
                            .map(resource -> new Resource(resource.name(), 99))
                            .toList(),
                    random.activities(),
                    random.lags());
            List<Project> eased = Concessions.none()
                    .further(
                            project,
                            new Progress(project.size()),
                            new SplittableRandom(seed)
                                    .ints(project.size(), 0, 4)
                                    .toArray())
                    .stream()
                    .map(concessions -> concessions.applyTo(project))
                    .toList();

            for (Project one : eased) {
                assertThat(one.lags()).isSubsetOf(project.lags());
                assertThat(one.durations(Distribution::max)).isEqualTo(project.durations(Distribution::max));
            }
            assertThat(hasSchedule(eased.get(eased.size() - 1)))
                    .as("seed %d", seed)
                    .isTrue();
            rescued += hasSchedule(project) ? 0 : 1;
        }
        assertThat(rescued).isGreaterThan(20);
    }

    private static boolean hasSchedule(Project project) {
        return Solver.named("lcg")
                .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(1)))
                .hasSchedule();
    }
}
