package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.Cases;
import org.maxlag.Programs;
import org.maxlag.SharedData;
import org.maxlag.format.ProjectFiles;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.solver.Solution.Status;
import org.maxlag.solver.route.Routing;

/** One suite for every backend. */
@Tag("slow")
class SolverContractTest {
    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(strings = {"timefold", "lcg", "hybrid", "choco", "cpsat", "mip", "minizinc"})
    @interface OnEveryBackend {}

    static final Budget AMPLE = Budget.work(2);

    private static final String EXAMPLE = "command:run=docs/examples/backend.py";
    private static final int HORIZON = 19;

    /** The presolve settles most tiny requests, so those that it leaves to the backend are sought out as well. */
    private static final int[] SEARCHED = IntStream.range(Cases.scaled(300), Cases.scaled(20_000))
            .filter(seed -> reachesBackend(tinyRequest(seed)))
            .limit(Cases.scaled(200))
            .toArray();

    private static final int[] SEEDS = IntStream.concat(IntStream.range(0, Cases.scaled(300)), Arrays.stream(SEARCHED))
            .toArray();

    private static final double[] BRUTE_FORCE = Arrays.stream(SEEDS)
            .mapToDouble(seed -> BruteForce.optimum(tinyRequest(seed), HORIZON))
            .toArray();

    /** The test is skipped if a program that the backend needs is missing. */
    static Solver named(String backend) {
        if (backend.equals("minizinc") || backend.equals(EXAMPLE)) {
            Programs.assumeInstalled(backend.equals(EXAMPLE) ? "python3" : backend);
        }
        return Solver.named(backend);
    }

    static boolean reachesBackend(SolveRequest request) {
        AtomicBoolean reached = new AtomicBoolean();
        Routing.solve(request, unused -> reached.set(true));
        return reached.get();
    }

    private static SolveRequest tinyRequest(int seed) {
        return randomRequest(seed, 4);
    }

    static SolveRequest randomRequest(int seed, int maxActivities) {
        SplittableRandom random = new SplittableRandom(seed);
        Project steady = RandomProjects.of(seed, maxActivities, 3);
        Project project = seed % 4 == 0 ? RandomProjects.withOutages(steady, 5, 2, random) : steady;
        List<int[]> scenarios = Stream.generate(() -> RandomProjects.sample(project, random))
                .limit(random.nextBoolean() ? 1 : 3)
                .toList();
        SolveRequest request =
                SolveRequest.of(project, scenarios, AMPLE).withSeed(seed).withWaivers(random.nextInt(scenarios.size()));
        if (random.nextInt(3) == 0) {
            request = request.withFixedStarts(
                    random.ints(project.size(), -6, 4)
                            .map(start -> Math.max(-1, start))
                            .toArray(),
                    random.nextInt(3));
        }
        return random.nextInt(3) == 0
                ? request.withWarmStart(random.ints(project.size(), 0, 9).toArray())
                : request;
    }

    private static Project project(int capacity, List<Lag> lags, int... durationsAndDemands) {
        return new Project(
                List.of(new Resource("R", capacity)),
                IntStream.range(0, durationsAndDemands.length / 2)
                        .mapToObj(index -> new Activity(
                                "a" + index,
                                Distribution.fixed(durationsAndDemands[2 * index]),
                                List.of(durationsAndDemands[2 * index + 1])))
                        .toList(),
                lags);
    }

    static SolveRequest request(Project project, Budget budget) {
        return SolveRequest.of(project, project.durations(Distribution::max), budget);
    }

    @OnEveryBackend
    void tinyRequestsReachTheBruteForceOptimum(String backend) {
        Solver solver = named(backend);
        Set<Status> seen = new HashSet<>();

        int improved = 0;
        for (int index = 0; index < SEEDS.length; index += solver.startsProgram() ? 2 : 1) {
            int seed = SEEDS[index];
            SolveRequest request = tinyRequest(seed);
            Solution solution = solver.solve(request);
            seen.add(solution.status());
            Solution presolved = Routing.solve(request, unused -> {});
            improved += solution.hasSchedule() && !(presolved.makespan() <= solution.makespan()) ? 1 : 0;
            assertThat(solution.hasSchedule() ? solution.makespan() : Double.POSITIVE_INFINITY)
                    .as("seed %d", seed)
                    .isEqualTo(BRUTE_FORCE[index]);
            if (solution.hasSchedule()) {
                assertThat(BruteForce.isFeasible(request, solution.starts()))
                        .as("seed %d", seed)
                        .isTrue();
                assertThat(solution.makespan())
                        .isEqualTo(BruteForce.meanMakespan(request, solution.starts()))
                        .isGreaterThanOrEqualTo(solution.lowerBound());
            } else if (request.waivers() == 0) {
                assertThat(solution.status()).as("seed %d", seed).isEqualTo(Status.INFEASIBLE);
                assertThat(solution.clash()).isNotEmpty();
            }
        }
        assertThat(seen).contains(Status.OPTIMAL, Status.INFEASIBLE);
        assertThat(improved).as("optima that the presolve does not find").isGreaterThan(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"timefold", "lcg", "hybrid", "choco", "cpsat", "mip", EXAMPLE})
    void withoutThePresolveItReachesTheOptimumOrSaysWhatItCannotTake(String backend) {
        Solver solver = named(backend);
        int solved = 0;
        for (int index = 0; index < SEEDS.length; index += 2) {
            SolveRequest request = Requests.bare(tinyRequest(SEEDS[index]));
            if (backend.equals(EXAMPLE)
                    && (request.scenarios().size() > 1 || request.project().hasOutages())) {
                assertThatThrownBy(() -> solver.solve(request))
                        .isInstanceOf(RefusedException.class)
                        .hasMessageContaining(request.scenarios().size() > 1 ? "one scenario" : "outages");
            } else if (Double.isFinite(BRUTE_FORCE[index]) || !backend.equals("timefold")) {
                Solution solution = solver.solve(request);
                assertThat(solution.hasSchedule() ? solution.makespan() : Double.POSITIVE_INFINITY)
                        .as("seed %d", SEEDS[index])
                        .isEqualTo(BRUTE_FORCE[index]);
                assertThat(solution.isProved() || backend.equals("timefold")).isTrue();
                assertThat(!solution.hasSchedule() || BruteForce.isFeasible(request, solution.starts()))
                        .isTrue();
                solved += solution.hasSchedule() && solution.route() == Solution.Route.BACKEND ? 1 : 0;
            }
        }
        assertThat(solved).isGreaterThan(Cases.scaled(15));
    }

    @OnEveryBackend
    void theBoundsThatItReportsRiseToTheAnswerAndNoFurther(String backend) {
        for (int index = 0; index < Cases.scaled(12); index++) {
            List<Double> bounds = new CopyOnWriteArrayList<>();
            Solution solution =
                    named(backend).solve(tinyRequest(SEARCHED[index]).withBoundListener(bounds::add));
            assertThat(bounds).isNotEmpty().isSorted();
            assertThat(Collections.max(bounds))
                    .isLessThanOrEqualTo(solution.hasSchedule() ? solution.lowerBound() : Double.POSITIVE_INFINITY);
        }
    }

    @Test
    void theBackendsAgreeWhereThePresolveLeavesWorkToDo() {
        int searched = 0;
        for (int seed = 0; seed < 25; seed++) {
            Project project = NoiseModel.PAPER.apply(new ProjectGenerator(6, 2, 1, 0.4, 0.4).generate(seed), 0.5);
            SplittableRandom random = new SplittableRandom(seed);
            List<int[]> scenarios = Stream.generate(() -> RandomProjects.sample(project, random))
                    .limit(1 + seed % 3)
                    .toList();
            SolveRequest request = SolveRequest.of(project, scenarios, Budget.work(100))
                    .withWaivers(seed % 2 * (scenarios.size() - 1));
            List<Solution> solutions =
                    Solver.all().stream().map(solver -> solver.solve(request)).toList();
            assertThat(solutions.stream().map(Solution::makespan).distinct())
                    .as("seed %d", seed)
                    .hasSize(1);
            assertThat(solutions)
                    .allMatch(solution -> !solution.hasSchedule() || BruteForce.isFeasible(request, solution.starts()));
            searched += solutions.get(0).status() == Status.FEASIBLE ? 1 : 0;
        }
        assertThat(searched).isGreaterThan(5);
    }

    @OnEveryBackend
    void aZeroLengthActivityUsesNothing(String backend) {
        Project project = project(1, List.of(Lag.startToStart(0, 1, 1), Lag.startToStart(1, 0, -1)), 3, 1, 0, 9);
        assertThat(named(backend).solve(request(project, AMPLE)).starts()).containsExactly(0, 1);
    }

    @OnEveryBackend
    void aDemandAboveCapacityIsNamed(String backend) {
        assertThat(named(backend)
                        .solve(request(project(2, List.of(), 1, 1, 2, 3), AMPLE))
                        .clash())
                .containsExactly(1);
    }

    @OnEveryBackend
    void aClashNamesOnlyTheActivitiesThatClash(String backend) {
        // Any two of the first three fit side by side, so only a search shows that all three do not.
        List<Lag> lags = new ArrayList<>(List.of(Lag.startToStart(0, 3, 0), Lag.startToStart(3, 0, -50)));
        for (int from = 0; from < 3; from++) {
            lags.addAll(
                    List.of(Lag.startToStart(from, (from + 1) % 3, -2), Lag.startToStart((from + 1) % 3, from, -2)));
        }
        assertThat(named(backend)
                        .solve(request(project(2, lags, 3, 1, 3, 1, 3, 1, 3, 1), AMPLE))
                        .clash())
                .containsExactly(0, 1, 2);
    }

    @OnEveryBackend
    void withEverythingFixedThereIsNothingToSearch(String backend) {
        SolveRequest request = request(project(1, List.of(), 2, 1, 2, 1), Budget.work(0));
        assertThat(named(backend)
                        .solve(request.withFixedStarts(new int[] {5, 1}, 9))
                        .status())
                .isEqualTo(Status.OPTIMAL);
        assertThat(named(backend)
                        .solve(request.withFixedStarts(new int[] {2, 1}, 9))
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @OnEveryBackend
    void aFeasibleWarmStartIsNeverMadeWorse(String backend) {
        Project project = new ProjectGenerator(25, 4, 4, 0.3, 0.2).generate(3);
        Solution good = Solver.named("timefold").solve(request(project, Budget.work(0.2)));
        for (double work : new double[] {0, 0.001}) {
            assertThat(named(backend)
                            .solve(request(project, Budget.work(work)).withWarmStart(good.starts()))
                            .makespan())
                    .isLessThanOrEqualTo(good.makespan());
        }
    }

    @OnEveryBackend
    void theRouteSaysWhetherTheBackendWasNeeded(String backend) {
        for (int index = 0; index < SEEDS.length; index += 5) {
            SolveRequest request = tinyRequest(SEEDS[index]);
            Solution alone = Routing.solve(request, unused -> {});
            Solution solution = named(backend).solve(request);

            assertThat(alone.route()).isEqualTo(Solution.Route.PRESOLVE);
            assertThat(solution.route() == Solution.Route.PRESOLVE)
                    .as("seed %d", SEEDS[index])
                    .isEqualTo(List.of(solution.status(), solution.makespan(), solution.lowerBound())
                            .equals(List.of(alone.status(), alone.makespan(), alone.lowerBound())));
        }
    }

    @OnEveryBackend
    void aLargeProjectKeepsItsWarmStartWithNoBudgetAtAll(String backend) {
        Project project = new ProjectGenerator(300, 2, 0, 0, 0.3).generate(1);
        Solution known = Solver.named("timefold").solve(request(project, Budget.work(0.05)));
        assertThat(named(backend)
                        .solve(request(project, Budget.seconds(0)).withWarmStart(known.starts()))
                        .makespan())
                .isLessThanOrEqualTo(known.makespan());
    }

    @ParameterizedTest
    @ValueSource(strings = {"timefold", "lcg", "hybrid", "choco", "cpsat", "mip"})
    void workBudgetsAreRepeatable(String backend) {
        SolveRequest request = request(
                        new ProjectGenerator(backend.equals("mip") ? 9 : 40, 4, 2, 0.3, 0.2).generate(2),
                        Budget.work(0.05))
                .withSeed(5);
        assertThat(named(backend).solve(request).starts())
                .isNotEmpty()
                .isEqualTo(named(backend).solve(request).starts());
    }

    @OnEveryBackend
    @Timeout(60)
    void anInterruptEndsTheSearchWithItsBest(String backend) {
        Project project = new ProjectGenerator(60, 5, 3, 0.1, 0.15).generate(1);
        Solver solver = named(backend);
        solver.prepare();
        Thread solving = Thread.currentThread();
        AtomicBoolean armed = new AtomicBoolean();
        SolveRequest request = request(project, Budget.seconds(3600)).withListener(makespan -> {
            if (!armed.getAndSet(true)) {
                CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(solving::interrupt);
            }
        });
        Solution solution = solver.solve(request);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(BruteForce.isFeasible(request, solution.starts())).isTrue();
    }

    @Test
    void theTimeUnitDoesNotMatterExceptToTheMipWhichSaysSo() {
        Project coarse = new ProjectGenerator(12, 4, 2, 0.3, 0.2).generate(2);
        Project fine = RandomProjects.scaled(coarse, 86_400);
        double optimum = Solver.named("cpsat").solve(request(coarse, AMPLE)).makespan();
        for (String backend : List.of("timefold", "lcg", "hybrid", "cpsat", "choco")) {
            assertThat(named(backend).solve(request(fine, AMPLE)).makespan()).isEqualTo(optimum * 86_400);
        }
        int[] uneven = fine.durations(duration -> Math.max(0, duration.max() - 1));
        assertThatThrownBy(() -> Solver.named("mip").solve(SolveRequest.of(fine, uneven, AMPLE)))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("not fit in memory");
    }

    @OnEveryBackend
    void noProofOfTheBaselineIsContradicted(String backend) {
        Set<String> sets = backend.equals("mip") ? Set.of("j10") : Set.of("j10", "j20", "j30", "ubo50");
        List<Map<String, String>> rows = SharedData.rows("psplib/cpsat-baseline.csv").stream()
                .filter(row -> sets.contains(row.get("set")))
                .limit(backend.equals("mip") || backend.equals("minizinc") ? 12 : 200)
                .toList();
        for (Map<String, String> row : rows) {
            String name =
                    row.get("set") + "/" + row.get("instance") + (row.get("set").startsWith("j") ? ".SCH" : ".sch");
            SolveRequest request = request(ProjectFiles.read(SharedData.path("psplib/" + name)), Budget.work(0.02));
            Solution solution = named(backend).solve(request);
            assertThat(solution.status() == Status.INFEASIBLE)
                    .as(name)
                    .isEqualTo(row.get("status").equals("infeasible"));
            if (solution.hasSchedule()) {
                assertThat(BruteForce.isFeasible(request, solution.starts()))
                        .as(name)
                        .isTrue();
                assertThat(solution.lowerBound()).as(name).isLessThanOrEqualTo(Double.parseDouble(row.get("makespan")));
            }
        }
    }

    @Test
    void theOtherFormatsReachTheirOptima() {
        List<Map<String, String>> rows = SharedData.rows("other-formats/optima.csv");
        assertThat(rows).hasSize(6);
        for (Map<String, String> row : rows) {
            List<String> cells = List.copyOf(row.values());
            SolveRequest request =
                    request(ProjectFiles.read(SharedData.path("other-formats/" + cells.get(0))), Budget.work(0.5));
            for (String backend : List.of("timefold", "cpsat")) {
                assertThat(named(backend).solve(request).makespan())
                        .as(cells.get(0))
                        .isEqualTo(Double.parseDouble(cells.get(1)));
            }
        }
    }
}
