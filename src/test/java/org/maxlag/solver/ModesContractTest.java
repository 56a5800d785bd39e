package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.maxlag.solver.SolverContractTest.AMPLE;
import static org.maxlag.solver.SolverContractTest.named;
import static org.maxlag.solver.SolverContractTest.request;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Validator;

/** The part of the suite for every backend that is about modes. */
class ModesContractTest {
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"timefold", "lcg", "lcg:check=on", "hybrid", "choco", "cpsat", "minizinc"})
    @interface WithModes {}

    private static void assertValid(SolveRequest request, Solution solution) {
        Project project = request.project();
        Validator.require(
                project,
                solution.modes(),
                solution.starts(),
                request.scenarios().get(0));
        assertThat(BruteForce.isFeasible(request.in(solution.modes()), solution.starts()))
                .isTrue();
    }

    @WithModes
    void withModesAWarmStartIsNeverMadeWorseWhetherOrNotItNamesThem(String backend) {
        int better = 0;
        for (int seed = 0; seed < 12; seed++) {
            SolveRequest cold = request(RandomProjects.plantWithModes(6, seed), Budget.work(0));
            Solution good = Solver.named("hybrid").solve(request(cold.project(), Budget.work(0.01)));
            better += named(backend).solve(cold).makespan() <= good.makespan() ? 0 : 1;
            for (SolveRequest warm :
                    List.of(cold.withWarmStart(good.starts()), cold.withWarmStart(good.starts(), good.modes()))) {
                Solution solution = named(backend).solve(warm);
                assertValid(warm, solution);
                assertThat(solution.makespan()).as("seed %d", seed).isLessThanOrEqualTo(good.makespan());
            }
        }
        assertThat(better).isGreaterThan(6);
    }

    @WithModes
    void withModesFixedStartsAndThreadsHoldTogether(String backend) {
        Project project = RandomProjects.plantWithModes(8, 1);
        int[] known =
                Solver.named("lcg").solve(request(project, Budget.work(0.01))).starts();
        int now = Arrays.stream(known).sorted().toArray()[known.length / 2];
        SolveRequest request = request(project, Budget.seconds(0.2))
                .withFixedStarts(
                        Arrays.stream(known)
                                .map(start -> start < now ? start : SolveRequest.FREE)
                                .toArray(),
                        now)
                .withWarmStart(known)
                .withThreads(2);

        assertValid(request, named(backend).solve(request));
    }

    /** The budget is tight, and some steps cannot follow each other in their shortest modes. */
    @ParameterizedTest
    @CsvSource({"100, timefold", "100, cpsat", "3000, lcg"})
    void blocksChooseModes(int batches, String backend) {
        SolveRequest request = request(RandomProjects.plantWithModes(batches, 1), Budget.work(0.01));

        Solution solution = named(backend).solve(request);

        assertValid(request, solution);
        assertThat(solution.route()).isEqualTo(Solution.Route.BLOCKS);
        assertThat(named(backend)
                        .solve(request.withWarmStart(solution.starts(), solution.modes())
                                .withSeed(9))
                        .makespan())
                .isLessThanOrEqualTo(solution.makespan());
    }

    /** Small random projects side by side, each with resources and a budget of its own, so that the optimum is the largest of theirs. */
    @Test
    void blocksAndBackendTogetherKeepToAnyModes() {
        for (int seed = 0; seed < 6; seed++) {
            List<Project> parts = IntStream.range(1000 * seed, 1000 * seed + 1000)
                    .mapToObj(
                            own -> RandomProjects.withModes(RandomProjects.of(own, 6, 3), 3, new SplittableRandom(own)))
                    .filter(part -> part.size() > 4
                            && Solver.named("lcg").solve(request(part, AMPLE)).hasSchedule())
                    .limit(51)
                    .toList();
            double optimum = parts.stream()
                    .mapToDouble(part ->
                            Solver.named("lcg").solve(request(part, AMPLE)).makespan())
                    .max()
                    .orElseThrow();
            SolveRequest request = request(RandomProjects.sideBySide(parts), Budget.work(0.3));

            Solution solution = Solver.named("hybrid").solve(request);

            assertValid(request, solution);
            assertThat(optimum).as("seed %d", seed).isBetween(solution.lowerBound(), solution.makespan());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"minizinc", "timefold", "hybrid", "cpsat"})
    @Tag("slow")
    void aloneWithModesAndOutagesItAgreesWithLcg(String backend) {
        int scheduled = 0;
        for (int seed = 0; seed < 40; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Project project = RandomProjects.withModes(
                    RandomProjects.withOutages(RandomProjects.of(seed, 5, 3), 5, 2, random), 3, random);
            SolveRequest request = request(project, Budget.work(backend.equals("timefold") ? 0.05 : 20));
            Solution expected = Solver.named("lcg").solve(request);
            Solution solution = named(backend).solve(Requests.bare(request));
            assertThat(List.of(solution.makespan())).as("seed %d", seed).containsExactly(expected.makespan());
            if (solution.hasSchedule()) {
                assertValid(request, solution);
                scheduled++;
            }
        }
        assertThat(scheduled).isGreaterThan(10);
    }
}
