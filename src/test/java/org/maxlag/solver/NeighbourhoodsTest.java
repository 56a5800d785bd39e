package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.project.Distribution;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Validator;
import org.maxlag.solver.lcg.LargeNeighbourhoods;
import org.maxlag.solver.lcg.Subproblems;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.Routing;

/** The large neighbourhoods on their own, where no other search can cover for them. */
class NeighbourhoodsTest {
    private static SolveRequest request(String kind, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project plain = new ProjectGenerator(30, 3, 2, 0.1, 0.25).generate(seed);
        Project project =
                switch (kind) {
                    case "modes" ->
                        RandomProjects.withModes(new ProjectGenerator(30, 3, 0, 0, 0.25).generate(seed), 10, random);
                    case "outages" -> RandomProjects.withOutages(plain, 40, 6, random);
                    case "limit" -> RandomProjects.atTheLimit(plain, 1);
                    case "scenarios", "waivers" -> NoiseModel.PAPER.apply(plain, 1);
                    default -> plain;
                };
        List<int[]> scenarios = kind.matches("scenarios|waivers")
                ? Stream.generate(() -> RandomProjects.sample(project, random))
                        .limit(3)
                        .toList()
                : List.of(project.durations(Distribution::max));
        return SolveRequest.of(project, scenarios, Budget.work(0.03)).withWaivers(kind.equals("waivers") ? 1 : 0);
    }

    private static void search(Presolve presolve) {
        if (presolve.best().isPresent()) {
            new LargeNeighbourhoods(presolve, new Subproblems(presolve), 1).advance(presolve.meter);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "modes", "outages", "limit", "scenarios", "waivers"})
    void theyImproveOnThePresolveWithValidAndRepeatableSchedules(String kind) {
        int improved = 0;
        for (int seed = 0; seed < 8; seed++) {
            SolveRequest request = request(kind, seed);

            Solution found = Routing.solve(request, NeighbourhoodsTest::search);

            if (found.hasSchedule() && request.project().hasModes()) {
                Validator.require(
                        request.project(),
                        found.modes(),
                        found.starts(),
                        request.scenarios().get(0));
            } else if (found.hasSchedule()) {
                assertThat(BruteForce.isFeasible(request, found.starts()))
                        .as("seed %d", seed)
                        .isTrue();
            }
            if (found.makespan() < Routing.solve(request, unused -> {}).makespan() && improved++ == 0) {
                assertThat(Routing.solve(request, NeighbourhoodsTest::search).starts())
                        .isEqualTo(found.starts());
            }
        }
        assertThat(improved).isGreaterThan(2);
    }
}
