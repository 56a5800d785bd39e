package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.SharedData;
import org.maxlag.format.ProjectFiles;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Validator;

/** The backends on projects with modes and budgets. */
class ModesTest {
    private static final List<SolveRequest> REQUESTS =
            IntStream.range(0, 400).mapToObj(ModesTest::request).toList();
    private static final double[] OPTIMA = REQUESTS.stream()
            .mapToDouble(request -> optimum(request, new int[request.project().size()], 0))
            .toArray();

    private static SolveRequest request(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project steady = RandomProjects.of(seed, 4, 3);
        Project project = RandomProjects.withModes(
                seed % 5 == 0 ? RandomProjects.withOutages(steady, 5, 2, random) : steady, 3, random);
        SolveRequest request = SolveRequest.of(project, RandomProjects.sample(project, random), Budget.work(0.05))
                .withSeed(seed);
        return seed % 7 == 0
                ? request.withFixedStarts(
                        random.ints(project.size(), -6, 4)
                                .map(start -> Math.max(-1, start))
                                .toArray(),
                        1)
                : request;
    }

    /** Over every choice of modes that keeps the budgets. */
    private static double optimum(SolveRequest request, int[] modes, int activity) {
        Project project = request.project();
        if (activity == modes.length) {
            return keepsBudgets(project, modes) ? BruteForce.optimum(request.in(modes), 19) : Double.POSITIVE_INFINITY;
        }
        return IntStream.range(0, project.activity(activity).modeCount())
                .mapToDouble(mode -> {
                    modes[activity] = mode;
                    return optimum(request, modes, activity + 1);
                })
                .min()
                .orElseThrow();
    }

    private static boolean keepsBudgets(Project project, int[] modes) {
        return IntStream.range(0, project.resources().size())
                .allMatch(resource -> project.resources().get(resource).renewable()
                        || IntStream.range(0, modes.length)
                                        .map(activity -> project.activity(activity)
                                                .mode(modes[activity])
                                                .demands()
                                                .get(resource))
                                        .sum()
                                <= project.resources().get(resource).capacity());
    }

    @ParameterizedTest
    @ValueSource(strings = {"timefold", "timefold:config=docs/timefold/tabu.xml", "lcg", "hybrid", "cpsat", "choco"})
    void everyBackendAgreesWithEnumeration(String backend) {
        Solver solver = Solver.named(backend);
        for (int seed = 0; seed < OPTIMA.length; seed++) {
            SolveRequest request = REQUESTS.get(seed);
            Solution solution = solver.solve(request);
            assertThat(solution.hasSchedule() ? solution.makespan() : Double.POSITIVE_INFINITY)
                    .as("seed %d", seed)
                    .isEqualTo(OPTIMA[seed]);
            assertThat(solution.status())
                    .as("seed %d", seed)
                    .matches(status -> backend.startsWith("timefold")
                            || status == Solution.Status.OPTIMAL
                            || status == Solution.Status.INFEASIBLE);
            if (solution.hasSchedule()) {
                assertThat(keepsBudgets(request.project(), solution.modes())
                                && BruteForce.isFeasible(request.in(solution.modes()), solution.starts()))
                        .as("seed %d", seed)
                        .isTrue();
                assertThat(solution.lowerBound()).isLessThanOrEqualTo(OPTIMA[seed]);
            }
        }
        assertThat(Arrays.stream(OPTIMA).filter(Double::isInfinite).count()).isBetween(20L, 200L);
    }

    @Test
    void theValidatorJudgesModesAndBudgetsAsTheOrdinaryProjectAndASumDo() {
        SplittableRandom random = new SplittableRandom(1);
        for (SolveRequest request : REQUESTS) {
            Project project = request.project();
            int[] modes = project.activities().stream()
                    .mapToInt(activity -> random.nextInt(activity.modeCount()))
                    .toArray();
            int[] starts = random.ints(project.size(), 0, 9).toArray();
            int[] durations = project.durationsIn(modes, request.scenarios().get(0));
            assertThat(Validator.check(project, modes, starts, durations).isEmpty())
                    .isEqualTo(keepsBudgets(project, modes)
                            && Validator.check(project.in(modes), starts, durations)
                                    .isEmpty());
            modes[0] = 3;
            assertThat(Validator.check(project, modes, starts, durations)
                            .orElseThrow()
                            .kind())
                    .isEqualTo("mode");
        }
    }

    @Test
    void theMipRefuses() {
        assertThatThrownBy(() -> Solver.named("mip").solve(REQUESTS.get(0)))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("cannot choose modes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"j10", "j20", "mm_j10"})
    @Tag("slow")
    void lcgProvesThePublishedOptima(String set) {
        for (Map<String, String> row : SharedData.rows("modes/" + set + "/optimum/optimum.csv")) {
            Project project = ProjectFiles.read(SharedData.path("modes/" + set + "/" + row.get("problem")));
            Solution solution = Solver.named("lcg")
                    .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(10)));
            assertThat(List.of(solution.lowerBound(), solution.makespan()))
                    .as(row.get("problem"))
                    .containsOnly(Double.parseDouble(row.get("optimum")));
        }
    }
}
