package org.maxlag.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.execution.Simulator;
import org.maxlag.format.ProjectFiles;
import org.maxlag.internal.Services;
import org.maxlag.project.Activity;
import org.maxlag.project.Cleaning;
import org.maxlag.project.Distribution;
import org.maxlag.project.FreeProjects;
import org.maxlag.project.Lag;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.ForwardingSolver;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** Set-up times and due dates under uncertainty. */
class CleaningTest {
    private static final String QUICK = "adaptive:budget=0.0002";

    private static void assertNeverFails(Project project, Plan plan, int runs, SplittableRandom random) {
        assertThat(Validator.check(
                        project, plan.outline().starts(), plan.outline().durations()))
                .isEmpty();
        for (int run = 0; run < runs; run++) {
            assertThat(Simulator.run(project, plan::newPolicy, Plans.within(plan.outline(), random))
                            .failure())
                    .isEmpty();
        }
    }

    @Property(tries = 150, seed = "1")
    @Tag("slow")
    void everyGuaranteeCoversThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project project = Cleaning.small(seed, 7, false);
        Project interrupted = RandomProjects.withOutages(project, 15, 4, random).withObjective(project.objective());
        for (String method : List.of("stnu:fallback=on", QUICK)) {
            Plan plan = Plans.of(method, project);
            Statistics.label(method)
                    .collect(plan.failure().isEmpty())
                    .coverage(seen -> seen.check(true).percentage(share -> share > 40));
            if (plan.failure().isEmpty()) {
                assertNeverFails(project, plan, 4, random);
                assertNeverFails(
                        project, Plans.withRandomPriorities(QUICK, project, plan.outline(), random), 1, random);
            }
        }
        Plan reserved = Plans.of(QUICK, interrupted);
        if (reserved.failure().isEmpty()) {
            assertNeverFails(interrupted, reserved, 4, random);
        }
    }

    @Property(tries = 200, seed = "2")
    void policiesThatReactWaitForThem(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project free = FreeProjects.of(seed, 12);
        Project project = Cleaning.of(free, 6, 40, random);
        Plan adaptive = Plans.of(QUICK, project);
        for (Plan plan : List.of(
                Plans.of("rule", project),
                adaptive,
                Plans.withRandomPriorities(QUICK, project, adaptive.outline(), random))) {
            assertThat(Simulator.run(project, plan::newPolicy, RandomProjects.sample(project, random))
                            .failure())
                    .isEmpty();
        }
    }

    /** Set-up times of 1 are shorter than any step, and those of 60 are not. */
    @ParameterizedTest
    @CsvSource({"40, 60, false", "40, 60, true", "330, 1, false", "330, 1, true", "330, 60, false"})
    void aPlantGetsAPlanThatCannotFail(int size, int longest, boolean hasOutages) {
        SplittableRandom random = new SplittableRandom(size);
        Project steady = Cleaning.plant(size, 2, longest);
        Project plant = hasOutages
                ? RandomProjects.withOutages(steady, 10 * size, 200, random).withObjective(steady.objective())
                : steady;
        Plan plan = Plans.of(QUICK, plant);
        assertThat(plan.outline().guarantee(plant)).isOne();
        assertNeverFails(plant, plan, 1, random);
    }

    /** The long job should go first for the makespan, as a long tail follows it, and last for the due date. */
    @ParameterizedTest
    @ValueSource(strings = {"proactive", "saa", "soru", "reactive", "pos", "stnu", "rule", "adaptive"})
    void everyMethodGoesByTheObjective(String method) {
        Project project = new Project(
                List.of(new Resource("machine", 1)),
                List.of(
                        new Activity("long", new Distribution.Uniform(8, 12), List.of(1)),
                        new Activity("urgent", new Distribution.Uniform(2, 4), List.of(1)).withDueDate(5, 1),
                        new Activity("tail", Distribution.fixed(20), List.of(0))),
                List.of(Lag.endToStart(0, 2, 0)));
        int[] durations = project.durations(Distribution::min);
        assertThat(Simulator.run(project, Plans.of(method, project)::newPolicy, durations)
                        .starts()[0])
                .isZero();
        Project tardy = project.withObjective(Objective.parse("makespan=1,tardiness=5"));
        assertThat(Simulator.run(tardy, Plans.of(method, tardy)::newPolicy, durations)
                        .starts()[1])
                .isZero();
    }

    private static Project rinsed(Distribution rinse, List<Resource.Outage> outages) {
        return new Project(
                List.of(new Resource("tank", 1)
                        .withOutages(outages)
                        .withChangeovers(List.of(new Resource.Changeover("a", "c", 100)))),
                List.of(
                        new Activity("A", Distribution.fixed(1), List.of(1)).withFamily("a"),
                        new Activity("rinse", rinse, List.of(1)),
                        new Activity("C", Distribution.fixed(1), List.of(1))
                                .withDates(0, outages.isEmpty() ? 11 : Activity.NO_DEADLINE)
                                .withFamily("c")),
                List.of(Lag.endToStart(0, 1, 0), Lag.endToStart(1, 2, 0)));
    }

    @Test
    void aShortCutThatMayTakeNoTimeCostsOnlyThatChance() {
        Project project = rinsed(new Distribution.Uniform(0, 9), List.of());
        Plan plan = Plans.of(QUICK, project);
        assertThat(plan.outline().guarantee(project)).isCloseTo(0.9, within(1e-9));
        assertNeverFails(project, plan, 10, new SplittableRandom(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pos", "stnu"})
    void anOrderDoesNotRelyOnAShortCutThatMayTakeNoTime(String method) {
        Project dated = rinsed(new Distribution.Uniform(0, 9), List.of());
        Project project = new Project(
                dated.resources(),
                dated.activities().stream()
                        .map(activity -> activity.withDates(0, Activity.NO_DEADLINE))
                        .toList(),
                dated.lags());
        assertThat(Simulator.run(project, Plans.of(method, project)::newPolicy, project.durations(Distribution::min))
                        .failure())
                .isEmpty();
    }

    /** The backend sees only what the supported interface shows of a resource. */
    @Test
    void reservationsAroundAShortCutDoNotRelyOnWhatAnotherBackendCannotSee() {
        Project project = rinsed(new Distribution.Uniform(1, 9), List.of(new Resource.Outage(1, 500, 510)));
        Solver outsider = new ForwardingSolver() {
            @Override
            public Solver backend() {
                return Solver.named("lcg");
            }

            @Override
            public Solution solve(SolveRequest request) {
                Project seen = request.project();
                Project rebuilt = new Project(
                        seen.resources().stream()
                                .map(own -> own.withChangeovers(new ArrayList<>(own.changeovers())))
                                .toList(),
                        seen.activities(),
                        seen.lags());
                return backend().solve(SolveRequest.of(rebuilt, request.scenarios(), request.budget()));
            }
        };
        MethodSpec spec = MethodSpec.parse(QUICK);
        Plan plan = spec.method()
                .plan(project, spec.planning(outsider, NoiseModel.PAPER, Budget.work(0.01), Budget.work(0.01), 1));
        assertNeverFails(project, plan, 5, new SplittableRandom(1));
    }

    @Test
    void theRuleHeedsDueDatesBeyondTheCriticalPath() {
        Project project = new Project(
                        List.of(new Resource("machine", 1)),
                        IntStream.of(30, 20, 10)
                                .mapToObj(due -> new Activity("due " + due, Distribution.fixed(10), List.of(1))
                                        .withDueDate(due, 1))
                                .toList(),
                        List.of())
                .withObjective(Objective.parse("tardiness"));
        assertThat(Plans.of("rule", project).outline().starts()).containsExactly(20, 10, 0);
    }

    @Test
    void everyMethodRefusesModesInTheSameWords() {
        Project project = ProjectFiles.read(Path.of("docs/examples/machines.json"));
        for (Method method : Services.all(Method.class)) {
            assertThatThrownBy(() -> Plans.of(method.name(), project))
                    .as(method.name())
                    .hasMessageContaining("ModeChoice");
        }
    }
}
