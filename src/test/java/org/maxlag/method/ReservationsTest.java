package org.maxlag.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.execution.Outages;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.execution.Simulator;
import org.maxlag.measure.Plants;
import org.maxlag.method.reserve.Reservations;
import org.maxlag.method.reserve.TimedPolicy;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.temporal.DcChecker;

class ReservationsTest {
    private static void assertNeverFails(
            Project project, Outline.Guaranteed outline, Supplier<Policy> policies, SplittableRandom random) {
        assertThat(Validator.check(project, outline.starts(), outline.durations()))
                .isEmpty();
        assertThat(Chaining.isComplete(project, outline.handovers())).isTrue();
        for (int run = 0; run < 4; run++) {
            int[] durations = IntStream.range(0, project.size())
                    .map(activity -> random.nextInt(4) > 0
                            ? (random.nextBoolean() ? outline.floors() : outline.durations())[activity]
                            : random.nextInt(outline.floors()[activity], outline.durations()[activity] + 1))
                    .toArray();
            assertThat(Simulator.run(project, policies, durations).failure()).isEmpty();
        }
    }

    @Property(tries = 800, seed = "1")
    void aReservedPlanNeverFailsWithinItsBoundsAndItsOrderIsControllable(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project steady = RandomProjects.sideBySide(
                random.longs(3).mapToObj(own -> RandomProjects.of(own, 4, 8)).toList(), random);
        Project project = random.nextBoolean() ? steady : RandomProjects.withOutages(steady, 30, 10, random);
        Planning planning = Plans.planning(MethodSpec.parse("adaptive"));
        Optional<Outline.Guaranteed> planned =
                new Reservations(project, planning, planning.offline().start()).likeliest();
        Statistics.collect(planned.isEmpty() ? "none" : planned.get().guarantee(project) < 1 ? "risky" : "certain");
        Statistics.coverage(seen ->
                List.of("risky", "certain").forEach(kind -> seen.check(kind).count(count -> count > 50)));
        planned.ifPresent(outline -> {
            assertNeverFails(
                    project,
                    outline,
                    Plan.of(project, outline, progress -> TimedPolicy.of(project, progress, outline, Budget.work(0.1)))
                            ::newPolicy,
                    random);
            ProjectNetwork network = new ProjectNetwork(
                    project, new Bounds(outline.floors(), outline.durations()), new Progress(project.size()));
            assertThat(DcChecker.fastest()
                            .check(network.with(outline.handovers()))
                            .isControllable())
                    .isTrue();
        });
    }

    /** Steps of one batch often share a machine there, so that their envelopes overlap on it. */
    @ParameterizedTest
    @CsvSource({"30,false", "30,true", "400,false", "400,true", "1500,false"})
    @Tag("slow")
    void aPlantWhoseLagsHangOnEndsGetsAPlanThatCannotFail(int size, boolean hasOutages) {
        for (int seed = 0; seed < (size > 1000 ? 1 : 3); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Project plant = hasOutages
                    ? RandomProjects.withOutages(Plants.generate(size, seed), 10 * size, 200, random)
                    : Plants.generate(size, seed);
            Plan plan = Plans.of("adaptive:budget=0.0002", plant);
            assertThat(plan.outline().guarantee(plant)).as("seed %d", seed).isOne();
            assertNeverFails(plant, (Outline.Guaranteed) plan.outline(), plan::newPolicy, random);
        }
    }

    @Property(tries = 60, seed = "2")
    void everyMethodKeepsToKnownOutagesOrRefuses(@ForAll long seed) {
        Project project = RandomProjects.withOutages(Plans.project(seed), 20, 8, new SplittableRandom(seed));
        for (String method : List.of("proactive", "saa", "reactive", "stnu", "adaptive:budget=0.0005")) {
            Plan plan = Plans.of(method, project);
            assertThat(plan.failure().equals("outages-unsupported"))
                    .isEqualTo(method.equals("stnu") && Outages.inReach(project).hasOutages());
            if (plan.failure().isEmpty()) {
                assertThat(Simulator.run(
                                        project, plan::newPolicy, plan.outline().durations())
                                .failure())
                        .as(method)
                        .isEmpty();
            }
        }
    }
}
