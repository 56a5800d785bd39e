package org.maxlag.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.method.Outline;
import org.maxlag.method.Plan;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Budget;

/** The runner, with policies that are written here. */
class RunnerTest {
    private static final int[] NOTHING = {};

    /** Two loaves for one oven, and a check that takes no time. */
    private static final Project BAKERY = new Project(
            List.of(new Resource("oven", 1)),
            List.of(
                    new Activity("rye", new Distribution.Uniform(3, 5), List.of(1)),
                    new Activity("wheat", new Distribution.Uniform(3, 5), List.of(1)),
                    new Activity("check", Distribution.fixed(0), List.of(0))),
            List.of());

    private final List<String> calls = new ArrayList<>();

    /** Starts the first that waits, whenever nothing runs. */
    private class OneByOne implements Policy {
        final Progress progress;

        OneByOne(Progress progress) {
            this.progress = progress;
        }

        @Override
        public Decision decide(int time, int[] finished) {
            return Decision.start(
                    IntStream.range(0, BAKERY.size())
                            .filter(activity -> progress.running().length == 0 && !progress.hasStarted(activity))
                            .limit(1)
                            .toArray(),
                    Decision.NEVER);
        }

        @Override
        public void close() {
            calls.add("closed");
        }
    }

    private class Listening extends OneByOne {
        Listening(Progress progress) {
            super(progress);
        }

        @Override
        public boolean hear(News news) {
            calls.add(news.isOnlyOutages() ? "outages" : "news");
            return true;
        }
    }

    private static Runner runner(Rules rules, Function<Progress, Policy> policies) {
        return new Runner(BAKERY, policies, new int[BAKERY.size()], rules);
    }

    private static int[] startsAt(Runner runner, int time, int... finished) {
        runner.advance(time, finished);
        return runner.decide().starts();
    }

    private static Project withOutage(int from, int to) {
        return new Project(
                List.of(BAKERY.resources().get(0).withOutages(List.of(new Resource.Outage(1, from, to)))),
                BAKERY.activities(),
                List.of());
    }

    @Test
    void thePaperJudgesAnOverloadAtTheEndAndAPlantRefusesIt() {
        int[] durations = {5, 5, 0};
        Function<Progress, Policy> fixed = Plan.fixedStarts(new Outline(new int[] {0, 3, 9}, durations))::policyFor;
        Simulator.Outcome paper = Simulator.run(runner(Rules.PAPER, fixed), durations, () -> false);
        Simulator.Outcome plant = Simulator.run(runner(Rules.PLANT, fixed), durations, () -> false);
        assertThat(List.of(paper.failure(), plant.failure())).containsOnly("capacity");
        assertThat(paper.starts()).containsExactly(0, 3, 9);
        assertThat(plant.starts()).containsExactly(0, -1, -1);
    }

    @Test
    void aPolicyHearsOnlyNewsThatTouchesTheRun() {
        Runner runner = runner(Rules.PLANT, Listening::new);
        startsAt(runner, 0);
        for (Project known : List.of(BAKERY, withOutage(900, 910), withOutage(12, 14))) {
            runner.advance(1, NOTHING);
            runner.hear(known, NOTHING);
            runner.decide();
        }
        assertThat(calls).containsExactly("outages");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whatDidNotStartIsStartedOnceWhetherOrNotThePolicyListens(boolean listens) {
        Runner runner = runner(Rules.PLANT, listens ? Listening::new : OneByOne::new);
        int[] told = startsAt(runner, 0);
        runner.advance(2, NOTHING);
        runner.hear(BAKERY, told);
        assertThat(runner.progress().hasStarted(0)).isFalse();
        assertThat(runner.decide().starts()).containsExactly(0);
        assertThat(runner.progress().starts()).containsExactly(2, -1, -1);
        assertThat(calls).isEqualTo(listens ? List.of("news") : List.of());
    }

    @ParameterizedTest
    @EnumSource(Rules.class)
    void aPolicyThatCannotCopeIsClosedAndReservationsFollowItsPlan(Rules rules) {
        Runner runner = runner(rules, progress -> new OneByOne(progress) {
            @Override
            public Decision decide(int time, int[] finished) {
                return Decision.cannotCope(Budget.work(0.01));
            }

            @Override
            public Optional<PresentPlan> plan() {
                return Optional.of(new PresentPlan(new int[] {5, 0, 0}, new int[] {3, 3, 0}, new int[] {5, 5, 0}));
            }
        });
        Simulator.Outcome outcome = Simulator.run(runner, new int[] {5, 4, 0}, () -> false);
        assertThat(outcome.failure()).isEmpty();
        assertThat(outcome.starts()).containsExactly(4, 0, 0);
        assertThat(runner.guarantee()).hasValue(1);
        assertThat(calls).containsExactly("closed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"succeeds", "gives up", "throws", "is cut off"})
    void aPolicyIsClosedOnceHoweverItsRunEnds(String end) {
        Plan plan = Plan.of(BAKERY, new Outline(NOTHING, NOTHING), progress -> new OneByOne(progress) {
            @Override
            public Decision decide(int time, int[] finished) {
                return switch (end) {
                    case "gives up" -> Decision.giveUp("tired");
                    case "throws" -> throw new IllegalStateException("boom");
                    default -> super.decide(time, finished);
                };
            }
        });
        int[] durations = {3, 3, 0};
        catchThrowable(
                () -> Simulator.run(plan.newRun(BAKERY, Rules.PLANT), durations, () -> end.equals("is cut off")));
        catchThrowable(() -> Simulator.run(BAKERY, plan::newPolicy, durations));
        assertThat(calls).containsExactly("closed", "closed");
    }

    @Test
    void aRunThatIsCarriedOnSurvivesAPolicyThatCannotEvenBeClosed() {
        Runner runner = runner(Rules.PLANT, progress -> new Policy() {
            @Override
            public Decision decide(int time, int[] finished) {
                throw new IllegalStateException("broken");
            }

            @Override
            public void close() {
                throw new IllegalStateException("still broken");
            }
        });
        runner.carryOn();
        assertThat(Simulator.run(runner, new int[] {5, 5, 0}, () -> false).failure())
                .isEmpty();
    }

    @Test
    void whatTakesNoTimeHasEndedAtAFurtherEventOfItsInstantAndNoLonger() {
        Runner runner = runner(
                Rules.PLANT,
                progress -> (time, finished) ->
                        Decision.start(progress.hasStarted(2) ? NOTHING : new int[] {0, 2}, time + 1));
        startsAt(runner, 0);
        Progress before = runner.progress().copy();
        startsAt(runner, 0);
        assertThat(runner.progress().running()).containsExactly(0);
        assertThat(runner.awaited()).containsExactly(0, 2);
        assertThat(before.running()).containsExactly(0, 2);
        startsAt(runner, 1);
        assertThat(runner.progress().running()).containsExactly(0, 2);
        startsAt(runner, 2, 2);
        assertThat(runner.progress().among(new int[] {1, 2}).duration(1, 0)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLogWithOtherStartsIsPlannedOnFrom(boolean listens) {
        Runner runner = runner(Rules.PLANT, listens ? Listening::new : OneByOne::new);
        runner.advance(0, NOTHING);
        runner.replay(new int[] {1, 2}, false);
        assertThat(runner.isOverruled()).isTrue();
        assertThat(startsAt(runner, 4, 1, 2)).containsExactly(0);
        assertThat(calls).containsExactly(listens ? "news" : "closed");
    }
}
