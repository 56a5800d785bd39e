package org.maxlag.solver.decode;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.model.LagGraph;
import org.maxlag.solver.route.Routing;

class DecoderTest {
    private static Project project(long seed) {
        Project project = new ProjectGenerator(25, 3, 5, 0.55, 0.3).generate(seed);
        return seed % 2 == 0 ? project : RandomProjects.scaled(project, 1000);
    }

    @Property(tries = 60, seed = "1")
    void anIncrementalDecodeEqualsAFreshOneAndIsValid(@ForAll long seed) {
        Project project = project(seed);
        int[] durations = project.durations(Distribution::max);
        Decoder used = Decoder.of(project, durations);
        SplittableRandom random = new SplittableRandom(seed);
        int[] order = used.sampleOrder(random, true);
        int[] priorities = used.precedence.repaired(new int[project.size()]);
        for (int move = 0; move < 40; move++) {
            used.precedence.move(priorities, random.nextInt(project.size()), random.nextInt(project.horizon() / 4));
            used.precedence.sort(order, order.length, priorities);
            Decoder fresh = Decoder.of(project, durations);
            int unplaced = used.decode(order);
            assertThat(unplaced).isEqualTo(fresh.decode(order));
            if (unplaced == 0) {
                assertThat(used.starts).isEqualTo(fresh.starts);
                assertThat(Validator.check(project, used.starts, durations)).isEmpty();
            }
        }
    }

    /** Lags around a hidden schedule, many of them without slack, so that distances imply each other in circles. */
    @Property(tries = 2000, seed = "4")
    void noLagIsOverlookedWhereActivitiesAreRigidlyTied(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] hidden = random.ints(8, 0, 12).toArray();
        List<Lag> lags = new ArrayList<>();
        for (int left = 9; left > 0; left--) {
            int from = random.nextInt(8);
            int to = (from + random.nextInt(1, 8)) % 8;
            lags.add(Lag.startToStart(from, to, hidden[to] - hidden[from] - random.nextInt(2) * random.nextInt(5)));
            if (random.nextBoolean()) {
                lags.add(Lag.startToStart(to, from, hidden[from] - hidden[to] - random.nextInt(2) * random.nextInt(5)));
            }
        }
        Project project = new Project(
                List.of(new Resource("R", 3)),
                IntStream.range(0, 8)
                        .mapToObj(index -> new Activity(
                                        "a" + index,
                                        Distribution.fixed(random.nextInt(1, 5)),
                                        List.of(random.nextInt(3)))
                                .withDates(
                                        random.nextInt(1 + hidden[index]),
                                        random.nextInt(4) == 0
                                                ? hidden[index] + random.nextInt(5, 12)
                                                : Activity.NO_DEADLINE))
                        .toList(),
                lags);
        int[] durations = project.durations(Distribution::max);
        Decoder decoder = Decoder.of(project, durations);
        for (int tries = 0; tries < 20; tries++) {
            if (decoder.decode(decoder.orderOf(random.ints(8, 0, 20).toArray())) == 0) {
                assertThat(Validator.check(project, decoder.starts, durations)).isEmpty();
            }
        }
    }

    @Property(tries = 40, seed = "2")
    void theOrderOfAScheduleDecodesToOneThatIsNoWorse(@ForAll long seed) {
        Project project = project(seed & ~1);
        int[] durations = project.durations(Distribution::max);
        Solution known = Solver.named("cpsat").solve(SolveRequest.of(project, durations, Budget.work(0.005)));
        net.jqwik.api.Assume.that(known.hasSchedule());
        Decoder decoder = Decoder.of(project, durations);
        decoder.restrict(Integer.MAX_VALUE, Integer.MAX_VALUE);
        assertThat(decoder.decode(decoder.orderOf(known.starts()))).isZero();
        assertThat(IntStream.range(0, project.size()))
                .allMatch(activity -> decoder.starts[activity] <= known.starts()[activity]);
    }

    @Test
    @Timeout(60)
    void aSpentBudgetEndsAnOrderThatWouldRetreatWithoutEnd() {
        // Two activities that must start together on one machine push each other towards a far horizon.
        Activity twin = new Activity("a", Distribution.fixed(1), List.of(1));
        Activity far = new Activity("far", Distribution.fixed(100_000_000), List.of(0));
        Project project = new Project(
                List.of(new Resource("machine", 1)),
                List.of(twin, twin, far),
                List.of(Lag.startToStart(0, 1, 0), Lag.startToStart(1, 0, 0)));
        Decoder decoder = new Decoder(
                LagGraph.closed(project, project.durations(Distribution::max)).orElseThrow(),
                Budget.work(0).start());
        decoder.restrict(Integer.MAX_VALUE, Integer.MAX_VALUE);
        assertThat(decoder.decode(decoder.movable)).isPositive();
        assertThat(decoder.takeSteps()).isLessThan(10_000);
    }

    /** A deadline gives every pair a distance. */
    @Test
    void deadlinesAloneGiveNoNeighbours() {
        Project project = new Project(
                List.of(new Resource("R", 3)),
                IntStream.range(0, 50)
                        .mapToObj(index -> new Activity("a" + index, Distribution.fixed(2), List.of(1))
                                .withDates(index % 4, 100 + index))
                        .toList(),
                List.of());
        Decoder decoder = Decoder.of(project, project.durations(Distribution::max));

        Neighbours neighbours =
                new Neighbours(decoder.problem.distances, decoder.precedence, decoder.movable, LagGraph.unlimited());

        assertThat(neighbours.delayedBy.neighbour).isEmpty();
        assertThat(neighbours.heldBackBy.neighbour).isEmpty();
    }

    @Test
    void decodingAllocatesNothing() {
        Project project = project(2);
        Decoder decoder = Decoder.of(project, project.durations(Distribution::max));
        SplittableRandom random = new SplittableRandom(1);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            int[] order = decoder.sampleOrder(random, true);
            long before = threads.getCurrentThreadAllocatedBytes();
            decoder.decode(order);
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    /** Structures above the exact search's size take the path that unties knots. */
    @Property(tries = 15, seed = "3")
    void aLargeStructureIsFeasibleJustIfItsPartsAre(@ForAll long seed) {
        Project parts = new ProjectGenerator(70, 4, 14, 0.68, 0.1).generate(seed);
        List<Lag> lags = new ArrayList<>(parts.lags());
        lags.add(Lag.startToStart(parts.size() - 1, 0, -parts.horizon()));
        Project whole = new Project(parts.resources(), parts.activities(), lags);
        int[] durations = parts.durations(Distribution::max);
        Solution apart = Routing.solve(SolveRequest.of(parts, durations, Budget.work(5)), presolve -> {});
        Solution joined = Routing.solve(SolveRequest.of(whole, durations, Budget.work(5)), presolve -> {});
        assertThat(joined.status()).isNotEqualTo(Solution.Status.UNKNOWN);
        assertThat(joined.hasSchedule()).isEqualTo(apart.hasSchedule());
        assertThat(!joined.hasSchedule()
                        || Validator.check(whole, joined.starts(), durations).isEmpty())
                .isTrue();
    }
}
