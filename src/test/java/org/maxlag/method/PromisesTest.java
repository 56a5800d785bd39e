package org.maxlag.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.Cases;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Rules;
import org.maxlag.execution.Runner;
import org.maxlag.execution.Simulator;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Mode;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solver;

/** What {@code adaptive} promises of its guarantee and of its work, where that is easily lost. */
class PromisesTest {
    private static ModeChoice planned(Project project) {
        return planned(project, "adaptive:budget=0.0002");
    }

    private static ModeChoice planned(Project project, String text) {
        MethodSpec method = MethodSpec.parse(text);
        Budget brief = Budget.work(0.01);
        return ModeChoice.of(
                method.method(), project, method.planning(Solver.named("lcg"), NoiseModel.PAPER, brief, brief, 1));
    }

    private static double guarantee(Project project) {
        ModeChoice choice = planned(project);
        return choice.plan().outline().guarantee(choice.project());
    }

    private static Project alone(Distribution duration, int deadline) {
        return new Project(
                List.of(), List.of(new Activity("a", duration, List.of()).withDates(0, deadline)), List.of());
    }

    private static Stream<Distribution> thinTails() {
        return Stream.of(
                new Distribution.Normal(30, 2, 20, 60, false),
                new Distribution.Normal(30, 0.5, 20, 51, true),
                new Distribution.Table(Map.of(30, 1.0, 60, 1e-20)));
    }

    @ParameterizedTest
    @MethodSource("thinTails")
    void aTailThatCanFailTheRunKeepsTheGuaranteeBelow1(Distribution duration) {
        assertThat(guarantee(alone(duration, 50))).isStrictlyBetween(0.999, 1.0);
        assertThat(guarantee(alone(duration, 60))).isOne();

        Project safe = alone(duration, 60);
        Runner run =
                Plan.fixedStarts(new Outline(new int[] {0}, new int[] {60})).newRun(safe, Rules.PAPER);
        for (int time : new int[] {0, 48}) {
            run.advance(time, new int[0]);
            run.decide();
        }
        assertThat(Bounds.full(safe).guarantee(safe, run.progress())).isOne();
    }

    /** The true distribution has a long tail, of which the plan knows only so many values. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 25})
    void theGuaranteeOnObservedValuesHoldsForFreshOnes(int count) {
        SplittableRandom random = new SplittableRandom(count);
        IntSupplier truth = () -> (int) (1000 / Math.sqrt(1 - 0.999 * random.nextDouble()));
        int plans = 150;
        double promised = 0;
        double kept = 0;
        for (int plan = 0; plan < plans; plan++) {
            Distribution seen = new Distribution.Observed(
                    IntStream.generate(truth).limit(count).boxed().toList());
            int deadline = seen.max();
            assertThat(1 - seen.cdf(((Distribution.Observed) seen).values().get(count - 1)))
                    .isCloseTo(1.0 / (count + 1), within(1e-9));
            double guarantee = guarantee(alone(seen, deadline));
            assertThat(guarantee).isCloseTo(count / (count + 1.0), within(1e-9));
            promised += guarantee / plans;
            kept += IntStream.generate(truth)
                            .limit(100)
                            .filter(fresh -> fresh <= deadline)
                            .count()
                    / (100.0 * plans);
        }
        assertThat(kept).isStrictlyBetween(promised, 1.0);
    }

    @Test
    void observedValuesCostNothingWhereNothingIsAtStakeAndTwiceWhereAnEarlyEndIsUnsafe() {
        Distribution seen =
                new Distribution.Observed(IntStream.range(100, 119).boxed().toList());
        assertThat(guarantee(alone(seen, Activity.NO_DEADLINE))).isOne();
        Project paired = new Project(
                List.of(),
                List.of(new Activity("a", seen, List.of()), new Activity("b", Distribution.fixed(200), List.of())),
                List.of(
                        new Lag(1, Lag.Anchor.END, 0, Lag.Anchor.END, 0),
                        new Lag(0, Lag.Anchor.END, 1, Lag.Anchor.END, -90)));
        assertThat(guarantee(paired)).isCloseTo(0.9, within(1e-9));
        assertThat(IntStream.rangeClosed(seen.min(), seen.max()).mapToDouble(one -> seen.chanceBetween(one, one)))
                .allMatch(chance -> chance > 0);
    }

    /** Pairs whose ends have to meet, or that have a deadline. Wider modes are quicker, and safer ones may cost money. */
    private static Project withRiskyModes(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int pair = 0; pair < 3; pair++) {
            List<Mode> modes = Stream.generate(() -> {
                        int width = random.nextInt(3) * random.nextInt(8);
                        int most = 30 - width / 2 + random.nextInt(3);
                        return new Mode("", new Distribution.Uniform(most - width, most), List.of(random.nextInt(3)));
                    })
                    .limit(random.nextInt(2, 4))
                    .toList();
            boolean isDated = seed % 4 == 0 && pair == 0;
            activities.add(Activity.withModes("brew" + pair, modes, 0, isDated ? 25 : Activity.NO_DEADLINE));
            activities.add(new Activity("prep" + pair, Distribution.fixed(20), List.of(0)));
            if (!isDated) {
                lags.add(new Lag(2 * pair + 1, Lag.Anchor.END, 2 * pair, Lag.Anchor.END, 0));
                lags.add(new Lag(2 * pair, Lag.Anchor.END, 2 * pair + 1, Lag.Anchor.END, -random.nextInt(1, 4)));
            }
        }
        return new Project(List.of(Resource.nonRenewable("money", seed % 2 == 0 ? 6 : 3)), activities, lags);
    }

    @Test
    void noOtherModesGuaranteeMore() {
        int gained = 0;
        for (int seed = 0; seed < Cases.scaled(24); seed++) {
            Project project = withRiskyModes(seed);
            List<Double> all = new ArrayList<>();
            for (int number = 0; number < 27; number++) {
                int[] modes = {number % 3, 0, number / 3 % 3, 0, number / 9, 0};
                if (IntStream.range(0, 6)
                                .allMatch(index ->
                                        modes[index] < project.activity(index).modeCount())
                        && IntStream.range(0, 6)
                                        .map(index -> project.activity(index)
                                                .mode(modes[index])
                                                .demands()
                                                .get(0))
                                        .sum()
                                <= project.resources().get(0).capacity()) {
                    all.add(guarantee(project.in(modes)));
                }
            }
            double best = all.stream().mapToDouble(one -> one).max().orElse(0);
            assertThat(guarantee(project)).as("seed %d", seed).isCloseTo(best, within(0.005));
            gained += all.stream().anyMatch(one -> one < best - 0.1) ? 1 : 0;
        }
        assertThat(gained).isGreaterThan(12);
    }

    /** Two chains of wide durations whose ends have to stay close, and some activities that share a machine. */
    private static Project tight(int seed, int unit) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Activity> activities = IntStream.range(0, 8)
                .mapToObj(index -> new Activity(
                        "a" + index,
                        new Distribution.Triangular(unit, random.nextInt(2, 10) * unit, 28 * unit),
                        List.of(index >= 6 || seed % 2 == 0 && index == 0 ? 1 : 0)))
                .toList();
        List<Lag> lags = new ArrayList<>();
        for (int index = 0; index < 6; index++) {
            if (index % 3 > 0) {
                lags.add(Lag.endToStart(index - 1, index, 0));
                lags.add(new Lag(index, Lag.Anchor.START, index - 1, Lag.Anchor.END, 0));
            }
            if (index < 3) {
                lags.add(new Lag(index, Lag.Anchor.END, index + 3, Lag.Anchor.END, 0));
                lags.add(new Lag(index + 3, Lag.Anchor.END, index, Lag.Anchor.END, -10 * unit));
            }
        }
        return new Project(List.of(new Resource("machine", 1)), activities, seed % 3 == 0 ? lags.subList(0, 2) : lags);
    }

    @ParameterizedTest
    @ValueSource(ints = {1_000, 100_000})
    void theEventsOfARunAreBoundedByItsActivitiesInAnyUnitOfTime(int unit) {
        for (int seed = 0; seed < Cases.scaled(6); seed++) {
            Project project = tight(seed, unit);
            Plan plan = planned(project).plan();
            assertThat(plan.failure()).isEmpty();
            SplittableRandom random = new SplittableRandom(seed);
            for (int run = 0; run < 3; run++) {
                Policy policy = plan.newPolicy();
                AtomicInteger events = new AtomicInteger();
                Policy counted = (time, finished) -> {
                    assertThat(events.incrementAndGet()).isLessThan(12 * project.size());
                    return policy.decide(time, finished);
                };
                Simulator.run(project, () -> counted, project.durations(duration -> duration.sample(random)));
            }
        }
    }

    /** Each has an unsafe mode that looks shorter, and has to end just after a fixed activity: its own, or one for all. */
    @ParameterizedTest
    @CsvSource({"adaptive, 12, true", "stnu, 12, true", "adaptive, 80, false"})
    void anyNumberOfUnsafeModesIsGivenUp(String method, int count, boolean isOneStructure) {
        List<Activity> activities = new ArrayList<>();
        List<Lag> lags = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            int anchor = isOneStructure ? 0 : 2 * index;
            activities.add(new Activity("prep" + index, Distribution.fixed(25_000), List.of()));
            activities.add(either("brew" + index, new Distribution.Uniform(1_000, 20_000 + index), 21_000));
            lags.add(new Lag(anchor, Lag.Anchor.END, 2 * index + 1, Lag.Anchor.END, 0));
            lags.add(new Lag(2 * index + 1, Lag.Anchor.END, anchor, Lag.Anchor.END, -10));
        }
        ModeChoice choice = planned(new Project(List.of(), activities, lags), method);
        assertThat(choice.plan().outline().guarantee(choice.project())).isOne();
    }

    private static Activity either(String name, Distribution uncertain, int fixed) {
        List<Mode> modes =
                List.of(new Mode("", uncertain, List.of()), new Mode("", Distribution.fixed(fixed), List.of()));
        return Activity.withModes(name, modes, 0, Activity.NO_DEADLINE);
    }

    @Test
    void observedValuesAreARiskOfTheirModeWhateverIsAtStake() {
        Activity brew = either("brew", new Distribution.Observed(List.of(10, 12)), 20);
        Activity ship = new Activity("ship", Distribution.fixed(25), List.of()).withDates(0, 1_000);
        assertThat(guarantee(new Project(List.of(), List.of(brew, ship), List.of())))
                .isOne();
    }

    @Test
    void modesAreFoundThatNeedOneDurationLongAndAnotherShort() {
        Project project = new Project(
                List.of(),
                List.of(
                        either("long", new Distribution.Uniform(1, 10), 1),
                        new Activity("short", new Distribution.Uniform(5, 20), List.of())),
                List.of(
                        new Lag(0, Lag.Anchor.START, 1, Lag.Anchor.START, 0),
                        new Lag(1, Lag.Anchor.END, 0, Lag.Anchor.END, 2)));
        assertThat(guarantee(project)).isPositive().isEqualTo(guarantee(project.in(new int[2])));
    }
}
