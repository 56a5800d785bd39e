package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.Planning;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Mode;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/**
 * A search ends soon after its budget, on inputs where one step of it is long. A loop that overruns usually does not count its
 * work either, so the measure here is the memory that the thread allocates, which needs no clock.
 */
class OverrunTest {
    private static final Budget BRIEF = Budget.work(0.02);
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static long megabytes(Runnable step) {
        long before = THREADS.getCurrentThreadAllocatedBytes();
        step.run();
        return (THREADS.getCurrentThreadAllocatedBytes() - before) >> 20;
    }

    private static Project shop(int operations, int machines, int choices) {
        SplittableRandom random = new SplittableRandom(1);
        List<Activity> activities = IntStream.range(0, operations)
                .mapToObj(index -> Activity.withModes(
                        "a" + index,
                        random.ints(0, machines)
                                .distinct()
                                .limit(choices)
                                .mapToObj(own -> new Mode(
                                        "",
                                        Distribution.fixed(random.nextInt(10, 31)),
                                        IntStream.range(0, machines)
                                                .mapToObj(machine -> machine == own ? 1 : 0)
                                                .toList()))
                                .toList(),
                        0,
                        Activity.NO_DEADLINE))
                .toList();
        return new Project(
                IntStream.range(0, machines)
                        .mapToObj(machine -> new Resource("M" + machine, 1))
                        .toList(),
                activities,
                IntStream.range(0, operations)
                        .filter(index -> index % 5 > 0)
                        .mapToObj(index -> Lag.endToStart(index - 1, index, 0))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"timefold", "lcg", "hybrid", "choco", "cpsat"})
    void aModelIsNotBuiltPastTheBudget(String backend) {
        Solver solver = Solver.named(backend);
        solver.prepare();
        for (Project project : List.of(shop(500, 60, 18), shop(60, 100, 90))) {
            SolveRequest request = SolveRequest.of(project, project.durations(Distribution::max), BRIEF);

            assertThat(megabytes(() ->
                            assertThat(solver.solve(request).hasSchedule()).isTrue()))
                    .isLessThan(200);
        }
    }

    /** In each pair, the second has to end soon after the first, so that every pair needs narrower bounds. */
    private static Project racingPairs(int pairs) {
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            int least = 20 + pair % 17;
            activities.add(new Activity("x" + pair, new Distribution.Uniform(least, least + 10), List.of(1)));
            activities.add(new Activity("y" + pair, new Distribution.Uniform(least, least + 2), List.of(1)));
            lags.add(Lag.startToStart(2 * pair, 2 * pair + 1, 0));
            lags.add(Lag.startToStart(2 * pair + 1, 2 * pair, 0));
            lags.add(new Lag(2 * pair + 1, Lag.Anchor.END, 2 * pair, Lag.Anchor.END, -1));
        }
        return new Project(List.of(new Resource("R", 4)), activities, lags);
    }

    @ParameterizedTest
    @ValueSource(ints = {450, 1500})
    void boundsAreNotNarrowedPastTheBudget(int pairs) {
        MethodSpec method = MethodSpec.parse("adaptive");
        Project project = racingPairs(pairs);
        Planning planning = method.planning(Solver.named("lcg"), NoiseModel.PAPER, BRIEF, BRIEF, 1);

        assertThat(megabytes(
                        () -> assertThat(method.method().plan(project, planning).failure())
                                .isEmpty()))
                .isLessThan(700);
    }

    /** With times that have no common factor, these rule out one value after the other, ever more slowly. */
    @ParameterizedTest
    @ValueSource(strings = {"cpsat", "choco", "choco:learning=off"})
    @Timeout(60)
    void anOutsideSolverDoesNotCreepPastItsWork(String backend) {
        List<Activity> activities = Stream.of(48_001, 600, 600, 600)
                .map(duration -> new Activity("", Distribution.fixed(duration), List.of(1)))
                .collect(Collectors.toList());
        activities.add(new Activity("", Distribution.fixed(600), List.of(2)));
        Project project = new Project(
                List.of(new Resource("crew", 2)),
                activities,
                Stream.of(2, 3)
                        .flatMap(fill -> Stream.of(Lag.startToStart(1, fill, 600), Lag.startToStart(fill, 1, -600)))
                        .toList());
        LongAdder conflicts = new LongAdder();

        Solution solution = Solver.named(backend)
                .solve(SolveRequest.of(project, project.durations(Distribution::max), BRIEF)
                        .withCounter((kind, amount) -> conflicts.add(amount)));

        assertThat(solution.hasSchedule()).isTrue();
        assertThat(conflicts.sum()).isBetween(1L, 3000L);
    }
}
