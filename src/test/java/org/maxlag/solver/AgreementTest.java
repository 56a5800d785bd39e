package org.maxlag.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.Cases;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Mode;
import org.maxlag.project.Project;
import org.maxlag.project.RandomProjects;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;

/**
 * No backend's proof is taken on trust. On thousands of projects, each bound has to hold against every schedule that any
 * backend finds and the validator accepts.
 */
@Tag("slow")
class AgreementTest {
    private static final Budget BRIEF = Budget.work(0.02);

    /** How often each backend has searched and proved its answer. */
    private final Map<String, Integer> proofs = new TreeMap<>();

    /** Few activities on scarce resources. Each time and amount is a small number times its unit, give or take the jitter. */
    private record Kind(int modes, int timeUnit, int amountUnit, boolean jitters) {
        SolveRequest request(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            List<Resource> resources = new ArrayList<>(List.of(
                    new Resource("R1", scaled(9, amountUnit, random)),
                    new Resource("R2", scaled(9, amountUnit, random))));
            int size = random.nextInt(4, 7);
            if (modes > 1) {
                resources.add(
                        Resource.nonRenewable("N", scaled(random.nextInt(4 * size, 6 * size), amountUnit, random)));
            }
            List<Activity> activities = IntStream.range(0, size)
                    .mapToObj(index -> activity("a" + index, resources.size(), random))
                    .toList();
            Project project = new Project(resources, activities, lags(size, random));
            int count = modes == 1 && seed % 3 == 0 ? 3 : 1;
            List<int[]> scenarios = Stream.generate(
                            () -> project.durations(duration -> random.nextBoolean() ? duration.min() : duration.max()))
                    .limit(count)
                    .toList();
            return SolveRequest.of(project, scenarios, BRIEF)
                    .withWaivers(random.nextInt(count))
                    .withSeed(seed);
        }

        private Activity activity(String name, int resources, SplittableRandom random) {
            List<Mode> ways = Stream.generate(() -> new Mode(
                            "",
                            new Distribution.Uniform(
                                    scaled(random.nextInt(2, 6), timeUnit, random),
                                    scaled(random.nextInt(6, 9), timeUnit, random)),
                            Stream.generate(() -> scaled(random.nextInt(1, 8), amountUnit, random))
                                    .limit(resources)
                                    .toList()))
                    .limit(modes)
                    .toList();
            return modes > 1
                    ? Activity.withModes(name, ways, 0, Activity.NO_DEADLINE)
                    : new Activity(name, ways.get(0).duration(), ways.get(0).demands());
        }

        private List<Lag> lags(int size, SplittableRandom random) {
            List<Lag> lags = new ArrayList<>();
            for (int left = random.nextInt(4); left > 0; left--) {
                int to = random.nextInt(1, size);
                int from = random.nextInt(to);
                lags.add(Lag.endToStart(from, to, 0));
                if (random.nextBoolean()) {
                    lags.add(new Lag(
                            to, Lag.Anchor.START, from, Lag.Anchor.END, -scaled(random.nextInt(10), timeUnit, random)));
                }
            }
            return lags;
        }

        private int scaled(int number, int unit, SplittableRandom random) {
            return number * unit + (jitters ? random.nextInt(1 + unit / 10) : 0);
        }
    }

    private Map<String, Solution> answers(SolveRequest request, String backends) {
        Map<String, Solution> answers = new TreeMap<>();
        for (String backend : backends.split(" ")) {
            AtomicBoolean searched = new AtomicBoolean();
            try {
                Solution answer =
                        Solver.named(backend).solve(request.withCounter((kind, amount) -> searched.set(true)));
                answers.put(backend, answer);
                proofs.merge(backend, searched.get() && answer.isProved() ? 1 : 0, Integer::sum);
            } catch (RefusedException refusal) {
                assertThat(backend).as(refusal.getMessage()).matches("choco.*|mip");
            }
        }
        return answers;
    }

    private static void assertConsistent(SolveRequest request, Map<String, Solution> answers) {
        double best = answers.values().stream()
                .filter(Solution::hasSchedule)
                .mapToDouble(Solution::makespan)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        answers.forEach((backend, answer) -> {
            String place = backend + " on seed " + request.seed();
            assertThat(answer.status() == Solution.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : answer.lowerBound())
                    .as(place)
                    .isLessThanOrEqualTo(best);
            if (answer.hasSchedule()) {
                SolveRequest ordinary = request.project().hasModes() ? request.in(answer.modes()) : request;
                assertThat(BruteForce.isFeasible(ordinary, answer.starts()))
                        .as(place)
                        .isTrue();
                assertThat(answer.makespan()).as(place).isEqualTo(BruteForce.meanMakespan(ordinary, answer.starts()));
                if (request.project().hasModes()) {
                    Validator.require(
                            request.project(),
                            answer.modes(),
                            answer.starts(),
                            request.scenarios().get(0));
                }
            }
        });
    }

    /** The last column names the backends that must not get away with refusing or giving up. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1500 | 2 | 1       | 1        | false | lcg choco cpsat                              | lcg choco cpsat
        100  | 3 | 1       | 1        | false | lcg hybrid timefold choco cpsat              | hybrid choco
        300  | 1 | 1       | 1        | false | lcg hybrid choco choco:learning=off cpsat    | choco choco:learning=off
        20   | 1 | 1       | 1000000  | true  | lcg mip                                      | lcg
        150  | 1 | 3600    | 25000    | false | lcg timefold choco cpsat                     | choco cpsat
        100  | 2 | 3600    | 25000    | false | lcg hybrid choco cpsat                       | choco cpsat
        150  | 1 | 30      | 30000    | true  | lcg choco choco:learning=off cpsat           | choco cpsat
        100  | 1 | 300     | 300000   | true  | lcg hybrid choco                             | lcg
        100  | 2 | 30      | 30000    | true  | lcg choco cpsat                              | lcg cpsat
        40   | 1 | 1500000 | 50000000 | true  | lcg hybrid timefold choco cpsat              | lcg
        40   | 2 | 1500000 | 50000000 | true  | lcg hybrid timefold choco cpsat              | lcg
        """)
    void noProofIsContradicted(
            int count, int modes, int timeUnit, int amountUnit, boolean jitters, String backends, String proving) {
        Kind kind = new Kind(modes, timeUnit, amountUnit, jitters);
        for (int seed = 0; seed < Cases.scaled(count); seed++) {
            SolveRequest request = kind.request(seed);
            assertConsistent(request, answers(request, backends));
        }
        for (String backend : proving.split(" ")) {
            assertThat(proofs.get(backend))
                    .as("proofs by %s, of %s", backend, proofs)
                    .isGreaterThan(Cases.scaled(count) / 10);
        }
    }

    @SolverContractTest.OnEveryBackend
    void aCommonFactorOfTheTimesChangesNothingButTheUnit(String backend) {
        int unit = 86_400;
        for (int seed = 0; seed < Cases.scaled(150); seed++) {
            SolveRequest coarse = SolverContractTest.randomRequest(seed, 5);
            IntUnaryOperator finer = time -> time < 0 ? time : time * unit;
            SolveRequest fine = SolveRequest.of(
                            RandomProjects.scaled(coarse.project(), unit),
                            coarse.scenarios().stream()
                                    .map(durations ->
                                            Arrays.stream(durations).map(finer).toArray())
                                    .toList(),
                            coarse.budget())
                    .withFixedStarts(
                            Arrays.stream(coarse.fixedStarts()).map(finer).toArray(), coarse.earliest() * unit)
                    .withWaivers(coarse.waivers())
                    .withWarmStart(new SplittableRandom(seed)
                            .ints(coarse.project().size(), 0, 9 * unit)
                            .toArray())
                    .withSeed(seed);
            Solution found = Solver.named(backend).solve(fine);
            double optimum = BruteForce.optimum(coarse, 26);

            assertConsistent(fine, Map.of(backend, found));
            assertThat(found.hasSchedule() ? Math.rint(3 * found.makespan() / unit) : Double.POSITIVE_INFINITY)
                    .as("seed %d", seed)
                    .isEqualTo(Math.rint(3 * optimum));
        }
    }

    @Test
    void chocoRefusesToLearnWhereThatIsUnsound() {
        assertThatThrownBy(() -> Solver.named("choco:learning=on").solve(new Kind(3, 1, 1, false).request(1)))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("false proofs");
    }
}
