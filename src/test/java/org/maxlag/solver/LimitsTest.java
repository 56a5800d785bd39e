package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.Resource;

/** Limits on the clock, on one that the test moves, and numbers at which floating point fails. */
class LimitsTest {
    private static final long HOUR = 3_600_000_000_000L;
    private static final Project HARD = new ProjectGenerator(60, 5, 3, 0.1, 0.15).generate(1);

    private final AtomicLong nanos = new AtomicLong();

    @AfterEach
    void restoreClock() {
        Meter.clock = System::nanoTime;
    }

    @Test
    void aMeterAndItsShareAreSpentExactlyAtTheirLimits() {
        Meter.clock = nanos::get;
        Meter whole = Budget.seconds(10).start();
        nanos.set(2_000_000_000L);
        Meter share = whole.share(0.25);
        nanos.set(3_999_999_999L);
        assertThat(share.isSpent()).isFalse();
        nanos.incrementAndGet();
        assertThat(List.of(share.isSpent(), whole.isSpent())).containsExactly(true, false);
        assertThat(whole.remaining()).isEqualTo(Budget.seconds(6));
    }

    /** The limit is an hour, which passes at the first schedule. Only a search that reads the clock ends. */
    @SolverContractTest.OnEveryBackend
    @Timeout(60)
    void aSearchEndsWhenTheClockPassesItsLimit(String backend) {
        Solver solver = Solver.named(backend);
        solver.prepare();
        Meter.clock = nanos::get;
        SolveRequest request = SolveRequest.of(HARD, HARD.durations(Distribution::max), Budget.seconds(3600))
                .withListener(makespan -> CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)
                        .execute(() -> nanos.set(HOUR)));
        Solution solution = solver.solve(request);
        assertThat(nanos).hasValue(HOUR);
        assertThat(solution.status()).isEqualTo(Solution.Status.FEASIBLE);
    }

    /** The limit is an hour, on a clock that gains three minutes at each look. */
    @Test
    @Timeout(60)
    void aConstraintModelEndsWhenTheClockPassesItsLimit() {
        SolvableModel model = SolvableModel.create();
        // Too many to fit, which a search by times takes ages to see.
        List<ConstraintModel.Run> runs = Stream.generate(() -> model.time(0, 780))
                .limit(80)
                .map(start ->
                        new ConstraintModel.Run(start, start, 10, new int[] {1}, ConstraintModel.Condition.ALWAYS))
                .toList();
        model.addCapacities(runs, new int[] {1}, 10, 1);
        Meter.clock = () -> nanos.addAndGet(HOUR / 20);

        assertThat(model.solve(
                        new int[model.size()],
                        Long.MAX_VALUE,
                        Budget.seconds(3600).start()))
                .isEmpty();
        assertThat(nanos.get()).isGreaterThanOrEqualTo(HOUR);
    }

    @Property(tries = 40, seed = "1")
    void onLargeAmountsAndDatesTheMipIsRightOrRefuses(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int unit = (int) Math.pow(10, random.nextInt(4, 9));
        int release = random.nextInt(2) * 50_000_000;
        boolean commonFactor = random.nextBoolean();
        List<Activity> activities = IntStream.range(0, 5)
                .mapToObj(index -> new Activity(
                                "a" + index,
                                Distribution.fixed(random.nextInt(1, 4)),
                                List.of(unit + (commonFactor ? 1 : random.nextInt(3))))
                        .withDates(release, Activity.NO_DEADLINE))
                .toList();
        Project project = new Project(List.of(new Resource("R", 3 * unit + 2)), activities, List.of());
        SolveRequest request = SolveRequest.of(project, project.durations(Distribution::max), Budget.work(100));
        try {
            assertThat(Solver.named("mip").solve(request).makespan())
                    .isEqualTo(Solver.named("cpsat").solve(request).makespan());
        } catch (RefusedException refusal) {
            assertThat(commonFactor).isFalse();
            assertThat(refusal).hasMessageContaining("too large for SCIP");
        }
    }
}
