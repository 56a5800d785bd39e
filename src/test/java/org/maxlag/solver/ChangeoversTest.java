package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.Cases;
import org.maxlag.Programs;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.ModeChoice;
import org.maxlag.method.Planning;
import org.maxlag.project.Activity;
import org.maxlag.project.Cleaning;
import org.maxlag.project.Derived;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;

/** Set-up times and objectives in every backend that takes them. */
class ChangeoversTest {
    private static final int PROJECTS = Cases.scaled(150);
    private static final List<String> BACKENDS = List.of("timefold", "lcg", "hybrid", "cpsat", "choco");

    /** A third each have modes; several scenarios, perhaps with a waiver; and outages or a fixed start. */
    static SolveRequest request(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project project = Cleaning.small(random.nextLong(), random.nextInt(3, 5), seed % 3 == 0);
        if (seed % 3 == 2 && random.nextBoolean()) {
            project = RandomProjects.withOutages(project, 5, 2, random).withObjective(project.objective());
        }
        Project known = project;
        List<int[]> scenarios = Stream.generate(() -> known.durations(duration -> duration.sample(random)))
                .limit(seed % 3 == 1 ? 2 : 1)
                .toList();
        SolveRequest request = SolveRequest.of(project, scenarios, Budget.work(0.05))
                .withWaivers(random.nextInt(scenarios.size()))
                .withSeed(seed);
        int[] fixed = request.fixedStarts().clone();
        fixed[0] = random.nextInt(4);
        return seed % 3 == 2 && random.nextBoolean() ? request.withFixedStarts(fixed, random.nextInt(3)) : request;
    }

    private static void assertAgrees(String backend, SolveRequest request, double optimum, int seed) {
        Solution solution = Solver.named(backend).solve(request);
        assertThat(solution.hasSchedule())
                .as("%s on %d has a schedule", backend, seed)
                .isEqualTo(Double.isFinite(optimum));
        assertThat(solution.isProved() || backend.equals("timefold"))
                .as("%s on %d has a proof", backend, seed)
                .isTrue();
        if (solution.hasSchedule()) {
            SolveRequest chosen = solution.modes().length == 0 ? request : request.in(solution.modes());
            assertThat(BruteForce.isFeasible(chosen, solution.starts()))
                    .as("%s on %d is feasible", backend, seed)
                    .isTrue();
            assertThat(solution.objective())
                    .as("%s on %d", backend, seed)
                    .isEqualTo(optimum)
                    .isEqualTo(BruteForce.meanObjective(chosen, solution.starts()));
            assertThat(solution.makespan()).isEqualTo(BruteForce.meanMakespan(chosen, solution.starts()));
            assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum);
        }
    }

    private static double optimum(SolveRequest request) {
        return BruteForce.optimumInAnyModes(request, request.project().horizon() + 4);
    }

    @Test
    @Tag("slow")
    void everyBackendAgreesWithEnumeration() {
        int dearer = 0;
        for (int seed = 0; seed < PROJECTS; seed++) {
            SolveRequest request = request(seed);
            double optimum = optimum(request);
            for (String backend : BACKENDS) {
                assertAgrees(backend, request, optimum, seed);
            }
            assertAgrees("lcg", Requests.bare(request), optimum, seed);
            Project project = request.project();
            Project unwashed = new Project(
                    project.resources().stream()
                            .map(resource -> resource.withChangeovers(List.of()))
                            .toList(),
                    project.activities(),
                    project.lags(),
                    project.objective());
            dearer += Solver.named("lcg")
                                    .solve(Requests.about(request, unwashed, request.scenarios()))
                                    .objective()
                            < optimum
                    ? 1
                    : 0;
        }
        assertThat(dearer).as("projects in which the set-up times matter").isGreaterThan(PROJECTS / 5);
    }

    /** Half of the due dates are off the unit, which then cannot be divided out. */
    @Property(tries = 150, seed = "2")
    void aFinerUnitOfTimeChangesNoOptimum(@ForAll long seed) {
        Project coarse = Cleaning.small(seed, 3, false);
        Project scaled = Derived.retimed(coarse, time -> 3 * time, duration -> Distribution.fixed(3 * duration.max()));
        Project fine = new Project(
                scaled.resources(),
                scaled.activities().stream()
                        .map(activity -> activity.hasDueDate()
                                ? activity.withDueDate(activity.due() + (int) (seed & 1), activity.weight())
                                : activity)
                        .toList(),
                scaled.lags(),
                scaled.objective());
        SolveRequest request = SolveRequest.of(fine, fine.durations(Distribution::max), Budget.work(0.05));
        assertAgrees("lcg", request, optimum(request), (int) seed);
    }

    /** One machine, and due dates that few orders keep. */
    private static SolveRequest heavilyWeighted(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Project project = new Project(
                List.of(new Resource("machine", 1)
                        .withChangeovers(List.of(
                                new Resource.Changeover("f0", "f1", 17), new Resource.Changeover("f1", "f0", 9)))),
                IntStream.range(0, 6)
                        .mapToObj(job -> onMachine("job" + job, "f" + random.nextInt(2), random.nextInt(700, 800))
                                .withDueDate(752 * (job + 1) + 20, 1))
                        .toList(),
                List.of(),
                Objective.parse("makespan=1,tardiness=1000000"));
        return SolveRequest.of(project, project.durations(Distribution::max), Budget.seconds(60));
    }

    @ParameterizedTest
    @ValueSource(strings = {"choco", "minizinc"})
    void aBackendOf32BitsIsRightOrRefusesHeavyWeights(String backend) {
        if (backend.equals("minizinc")) {
            Programs.assumeInstalled(backend);
        }
        int answers = 0;
        for (int seed = 0; seed < 6; seed++) {
            SolveRequest request = heavilyWeighted(seed);
            try {
                assertAgrees(
                        backend, request, Solver.named("lcg").solve(request).objective(), seed);
                answers++;
            } catch (RefusedException refusal) {
                assertThat(refusal).hasMessageContaining("--solver hybrid");
            }
        }
        assertThat(answers).isGreaterThan(2);
    }

    @Test
    void miniZincAgreesToo() {
        Programs.assumeInstalled("minizinc");
        for (int seed = 0; seed < PROJECTS / 15; seed++) {
            SolveRequest given = request(seed);
            SolveRequest request = SolveRequest.of(given.project(), given.scenarios(), Budget.seconds(60))
                    .withWaivers(given.waivers());
            assertAgrees("minizinc", Requests.bare(request), optimum(request), seed);
        }
    }

    /** Stout and lager are tied closely, and fit only with a rinse between them that no lag asks for. */
    static Project rinsed(int copies) {
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int copy = 0; copy < copies; copy++) {
            lags.add(Lag.endToStart(activities.size(), activities.size() + 1, 0));
            lags.add(Lag.startToStart(activities.size() + 1, activities.size(), -5));
            Stream.of("stout", "lager", "rinse")
                    .forEach(family ->
                            activities.add(new Activity(family, Distribution.fixed(2), List.of(1)).withFamily(family)));
        }
        return new Project(
                List.of(new Resource("tank", 1)
                        .withChangeovers(List.of(new Resource.Changeover("stout", "lager", 50)))),
                activities,
                lags);
    }

    @ParameterizedTest
    @FieldSource("BACKENDS")
    void aChangeoverBindsOnlyNeighbours(String backend) {
        Project project = rinsed(1);
        assertThat(Solver.named(backend)
                        .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(0.05)))
                        .starts())
                .containsExactly(0, 4, 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBackendThatKnowsNothingOfThemIsRefusedByName(boolean byObjective) {
        Project project = byObjective
                ? new Project(
                        List.of(),
                        List.of(new Activity("a", Distribution.fixed(1), List.of())),
                        List.of(),
                        Objective.parse("completion"))
                : rinsed(1);
        Solver released = new Solver() {
            @Override
            public String name() {
                return "released";
            }

            @Override
            public Solution solve(SolveRequest request) {
                throw new AssertionError("it was asked");
            }
        };
        for (Solver backend : List.of(released, Solver.named("mip"), Solver.named("command:run=true"))) {
            MethodSpec spec = MethodSpec.parse("proactive");
            Planning planning = spec.planning(backend, NoiseModel.PAPER, Budget.work(1), Budget.work(1), 1);
            assertThatThrownBy(() -> ModeChoice.of(spec.method(), project, planning))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContainingAll(backend.name(), byObjective ? "only the makespan" : "set-up times");
        }
    }

    static Activity onMachine(String name, String family, int duration) {
        return new Activity(name, Distribution.fixed(duration), List.of(1)).withFamily(family);
    }

    private static Project jobsDueInReverse(int count, List<Resource.Outage> outages) {
        return new Project(
                        List.of(new Resource("machine", 1).withOutages(outages)),
                        IntStream.range(0, count)
                                .mapToObj(job -> onMachine("job" + job, "", 10).withDueDate(10 * (count - job), 1))
                                .toList(),
                        List.of())
                .withObjective(Objective.parse("tardiness"));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 30})
    void theFirstScheduleHeedsDueDatesBeyondTheCriticalPath(int count) {
        Project project = jobsDueInReverse(count, List.of());
        assertThat(Solver.named("timefold")
                        .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(0)))
                        .objective())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"makespan=2", "makespan=1,completion=1"})
    void aLongCalendarKeepsNoObjectiveFromItsProof(String objective) {
        List<Resource.Outage> outages = IntStream.rangeClosed(1, 5100)
                .mapToObj(day -> new Resource.Outage(1, 25 * day, 25 * day + 1))
                .toList();
        Project project = jobsDueInReverse(4, outages).withObjective(Objective.parse(objective));
        assertThat(Solver.named("lcg")
                        .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(1)))
                        .status())
                .isEqualTo(Solution.Status.OPTIMAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mip", "command:run=docs/examples/backend.py"})
    void aBackendThatIsCalledDirectlyRefusesAnotherObjectiveToo(String backend) {
        Project project = jobsDueInReverse(3, List.of());
        assertThatThrownBy(() -> Solver.named(backend)
                        .solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(1))))
                .hasMessageContaining("minimises only the makespan");
    }
}
