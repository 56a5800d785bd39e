package org.maxlag.solver.timefold;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.config.solver.EnvironmentMode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.presolve.Presolve;

class FullAssertTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSolveUnderFullAssertFindsWhatAPlainOneDoes(int waivers) {
        Project project = NoiseModel.PAPER.apply(new ProjectGenerator(20, 4, 3, 0.2, 0.25).generate(4), 1);
        SplittableRandom random = new SplittableRandom(1);
        List<int[]> scenarios = Stream.generate(() -> RandomProjects.sample(project, random))
                .limit(1 + 2L * waivers)
                .toList();
        List<Double> found = new ArrayList<>();
        SolveRequest request =
                SolveRequest.of(project, scenarios, Budget.work(0.03)).withWaivers(waivers);
        Engine engine = new Engine(EnvironmentMode.FULL_ASSERT);
        Solution asserted = Presolve.solve(request, presolve -> {
            found.add((double) presolve.bestCost() / scenarios.size());
            new Restarts(presolve, engine).run();
        });
        assertThat(asserted.makespan()).isLessThan(found.get(0));
        assertThat(asserted.starts())
                .isEqualTo(new TimefoldSolver().solve(request).starts());
    }
}
