package org.maxlag.solver.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Budget;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.model.LagGraph;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.route.Routing;

/** Inferred capacities and cliques, against every set of activities that can run at once. */
class CoversTest {
    private static final int SIZE = 10;
    private static final List<Resource> RESOURCES = List.of(new Resource("R1", 10), new Resource("R2", 10));

    private final SplittableRandom random = new SplittableRandom(1);

    private Project project() {
        return new Project(
                RESOURCES,
                Stream.generate(() -> new Activity(
                                "a" + random.nextLong(),
                                Distribution.fixed(random.nextInt(6)),
                                List.of(random.nextInt(8), random.nextInt(8))))
                        .limit(SIZE)
                        .toList(),
                List.of(Lag.endToStart(0, 1, 0), Lag.endToStart(1, 2, 0)));
    }

    private static boolean canRunAtOnce(Project project, int set) {
        return Integer.bitCount(set & 7) <= 1
                && members(set)
                        .allMatch(activity ->
                                project.activities().get(activity).duration().max() > 0)
                && IntStream.range(0, 2)
                        .allMatch(resource -> members(set)
                                        .map(activity -> project.activities()
                                                .get(activity)
                                                .demands()
                                                .get(resource))
                                        .sum()
                                <= 10);
    }

    private static IntStream members(int set) {
        return IntStream.range(0, SIZE).filter(activity -> (set >> activity & 1) != 0);
    }

    private static Rivals rivalsOf(Problem problem) {
        return new Rivals(problem, Arrays.copyOf(problem.longest, SIZE), LagGraph.unlimited());
    }

    @Test
    void noSetThatCanRunAtOncePassesALimitAndSomeReachIt() {
        for (int round = 0; round < 40; round++) {
            Project project = project();
            Problem problem = LagGraph.closed(project, project.durations(Distribution::max))
                    .orElseThrow();
            for (int limit = 1; limit <= Covers.MAX_LIMIT; limit++) {
                int[] weights = new Covers(problem, rivalsOf(problem), LagGraph.unlimited())
                        .lift(limit)
                        .weights();

                assertThat(IntStream.range(0, 1 << SIZE)
                                .filter(set -> canRunAtOnce(project, set))
                                .map(set -> members(set)
                                        .map(activity -> weights[activity])
                                        .sum())
                                .max())
                        .hasValue(limit);
            }
        }
    }

    @Test
    void theFirstCliqueIsNearlyAlwaysTheLongestThatThereIs() {
        int hits = 0;
        for (int round = 0; round < 40; round++) {
            Project project = project();
            int[] lengths = project.durations(Distribution::max);
            int longest = IntStream.range(0, 1 << SIZE)
                    .filter(set -> isClique(project, set))
                    .map(set -> members(set).map(activity -> lengths[activity]).sum())
                    .max()
                    .orElseThrow();

            for (int[] clique : rivalsOf(LagGraph.closed(project, lengths).orElseThrow()).cliques.stream()
                    .limit(1)
                    .toList()) {
                assertThat(isClique(
                                project,
                                Arrays.stream(clique)
                                        .map(activity -> 1 << activity)
                                        .sum()))
                        .isTrue();
                hits += Arrays.stream(clique).map(activity -> lengths[activity]).sum() == longest ? 1 : 0;
            }
        }
        // Cliques of two are not kept.
        assertThat(hits).isGreaterThan(33);
    }

    private static boolean isClique(Project project, int set) {
        return members(set)
                .allMatch(one ->
                        members(set).allMatch(other -> one == other || !canRunAtOnce(project, 1 << one | 1 << other)));
    }

    /** The work on the resource takes only 240, and no two activities exclude each other. */
    @Test
    void thePresolveSeesThatOnlyTwoFitAtOnce() {
        Project project = new Project(
                RESOURCES,
                IntStream.range(0, 60)
                        .mapToObj(index -> new Activity("a" + index, Distribution.fixed(9 + index % 3), List.of(4, 0)))
                        .toList(),
                List.of());

        assertThat(Routing.solve(
                                SolveRequest.of(project, project.durations(Distribution::max), Budget.work(5)),
                                unused -> {})
                        .lowerBound())
                .isEqualTo(300);
    }
}
