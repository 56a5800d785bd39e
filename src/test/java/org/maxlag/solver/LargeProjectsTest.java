package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.maxlag.measure.Plants;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.solver.blocks.BlockSearch;

/** Projects that are placed block by block. */
class LargeProjectsTest {
    private static SolveRequest request(Project project, double work) {
        return SolveRequest.of(project, project.durations(Distribution::max), Budget.work(work));
    }

    /** Small requests of every kind, which enumeration can judge. */
    @Property(tries = 1500, seed = "1")
    void theBlockSearchNeverClaimsMoreThanIsTrue(@ForAll @IntRange(max = 1_000_000) int seed) {
        SolveRequest request = SolverContractTest.randomRequest(seed, 4);
        double optimum = BruteForce.optimum(request, 19);
        Solution solution = new BlockSearch(request, part -> Solver.named("lcg").solve(request(part, 1)))
                .run(Budget.work(0.001).start());
        if (solution.hasSchedule()) {
            assertThat(BruteForce.isFeasible(request, solution.starts())).isTrue();
            assertThat(optimum).isBetween(solution.lowerBound(), solution.makespan());
            assertThat(solution.makespan()).isEqualTo(BruteForce.meanMakespan(request, solution.starts()));
        } else if (solution.status() == Solution.Status.INFEASIBLE) {
            assertThat(optimum).isInfinite();
        }
        request.warmStart()
                .filter(starts -> BruteForce.isFeasible(request, starts))
                .ifPresent(starts ->
                        assertThat(solution.makespan()).isLessThanOrEqualTo(BruteForce.meanMakespan(request, starts)));
        Statistics.collect(Double.isFinite(optimum) && !solution.hasSchedule());
        Statistics.coverage(missed -> missed.check(true).percentage(share -> share < 3));
    }

    @Property(tries = 12, seed = "2")
    void manySmallProjectsOnTheSameResourcesAreScheduledAndRepaired(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Project> parts =
                random.longs(300).mapToObj(own -> Plants.generate(1, own)).toList();
        Project project = RandomProjects.withOutages(RandomProjects.sideBySide(parts, random), 5000, 300, random);
        Solution solution = Solver.named("timefold").solve(request(project, 0.02));
        assertThat(BruteForce.isFeasible(request(project, 0), solution.starts()))
                .isTrue();
        int now = random.nextInt((int) solution.makespan());
        SolveRequest repair = request(project, 0.02)
                .withFixedStarts(
                        Arrays.stream(solution.starts())
                                .map(start -> start < now ? start : SolveRequest.FREE)
                                .toArray(),
                        now)
                .withWarmStart(new int[project.size()]);
        Solution repaired = Solver.named("timefold").solve(repair);
        assertThat(BruteForce.isFeasible(repair, repaired.starts())).isTrue();
    }

    @Test
    void theSearchImprovesOnTheFirstScheduleAndIsRepeatable() {
        Project plant = Plants.generate(1500, 3);
        Solution searched = Solver.named("lcg").solve(request(plant, 0.2));
        assertThat(searched.makespan())
                .isLessThan(0.99 * Solver.named("lcg").solve(request(plant, 0)).makespan());
        assertThat(searched.starts())
                .isEqualTo(Solver.named("lcg").solve(request(plant, 0.2)).starts());
    }

    @Test
    void theLargestProjectIsSolvedAndOneStructureThatClashesIsNamed() {
        Project plant = Plants.generate(49_990, 1);
        assertThat(BruteForce.isFeasible(
                        request(plant, 0),
                        Solver.named("timefold").solve(request(plant, 0)).starts()))
                .isTrue();
        List<Activity> activities = new ArrayList<>(plant.activities());
        List<Lag> lags = new ArrayList<>(plant.lags());
        int first = plant.size();
        Activity large = new Activity(
                "large",
                Distribution.fixed(5),
                plant.resources().stream().map(Resource::capacity).toList());
        activities.addAll(List.of(large, large));
        lags.addAll(List.of(Lag.startToStart(first, first + 1, -2), Lag.startToStart(first + 1, first, -2)));
        assertThat(Solver.named("timefold")
                        .solve(request(new Project(plant.resources(), activities, lags), 0))
                        .clash())
                .containsExactly(first, first + 1);
    }

    @SolverContractTest.OnEveryBackend
    void aLongCalendarOfShiftsCostsASmallProjectNothing(String backend) {
        List<Resource.Outage> nights = IntStream.range(0, 6000)
                .mapToObj(day -> new Resource.Outage(1, 24 * day + 8, 24 * day + 24))
                .toList();
        List<Activity> jobs = IntStream.of(5, 4, 4, 3, 2)
                .mapToObj(length -> new Activity("job", Distribution.fixed(length), List.of(1)))
                .toList();
        Project project = new Project(List.of(new Resource("crew", 1).withOutages(nights)), jobs, List.of());
        assertThat(Solver.named(backend).solve(request(project, 2)).makespan()).isEqualTo(50);
    }
}
