package org.maxlag.crosscheck;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.temporal.BatchExecutor;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Strategy;

/** What a run has to meet: the input's edges, links and waits, and all that keeps the network controllable. */
final class Executions {
    /** The plain executor takes quadratic time. */
    private static final int POINTS_FOR_PLAIN_RUNS = 60;

    private Executions() {}

    static void require(Subject subject, RteExecutor executor, Function<Dispatchable, RteExecutor.Runs> prepare) {
        if (executor instanceof PlainExecutor && subject.network.pointCount() > POINTS_FOR_PLAIN_RUNS) {
            return;
        }
        for (Dispatchable form : subject.forms()) {
            RteExecutor.Runs runs = prepare.apply(form);
            for (int scenario = 0; scenario < subject.scenarios.size(); scenario++) {
                int[] durations = subject.scenarios.get(scenario);
                runs.run(durations);
                requireRun(subject, scenario, runs::timeOf, executor.isEarliest());
                if (executor.name().equals("latest") && subject.isSmall() && scenario == subject.scenarios.size() - 1) {
                    requireTimes(
                            subject,
                            durations,
                            runs::timeOf,
                            plainLatest(form, durations)::applyAsInt,
                            "the end of its window");
                }
            }
        }
    }

    /** One lane for each scenario. */
    static void requireBatch(Subject subject) {
        for (Dispatchable form : subject.forms()) {
            BatchExecutor batch = form.batch(subject.scenarios.size());
            batch.run(byLink(subject.scenarios));
            IntStream.range(0, subject.scenarios.size())
                    .forEach(lane -> requireRun(subject, lane, point -> batch.timesOf(point)[lane], true));
        }
    }

    static int[][] byLink(List<int[]> scenarios) {
        return IntStream.range(0, scenarios.get(0).length)
                .mapToObj(link -> scenarios.stream()
                        .mapToInt(durations -> durations[link])
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Every built-in timing with every pick, on the form that has the fewest edges to hold a run together. */
    static void requireEveryStrategy(Subject subject) {
        subject.forms().stream()
                .reduce((full, minimal) -> minimal)
                .map(Dispatchable::windowed)
                .ifPresent(dispatcher -> {
                    SplittableRandom random = new SplittableRandom(1);
                    List<Strategy> strategies = Stream.of(Strategy.Timing.values())
                            .flatMap(timing ->
                                    Stream.of(Strategy.Pick.values()).map(pick -> Strategy.of(timing, pick, random)))
                            .toList();
                    for (int scenario = 0; scenario < subject.scenarios.size(); scenario++) {
                        for (Strategy strategy : strategies) {
                            dispatcher.run(subject.scenarios.get(scenario), strategy);
                            requireRun(subject, scenario, dispatcher::timeOf, false);
                        }
                    }
                });
    }

    static IntUnaryOperator plainLatest(Dispatchable form, int[] durations) {
        PlainWindows windows = new PlainWindows(form);
        windows.runLatest(durations);
        return windows::timeOf;
    }

    static void requireRun(Subject subject, int scenario, IntUnaryOperator timeOf, boolean isEarliest) {
        int[] durations = subject.scenarios.get(scenario);
        int[] times = new int[subject.network.pointCount()];
        for (int point = 0; point < times.length; point++) {
            times[point] = timeOf.applyAsInt(point);
            if (times[point] == EarliestDispatcher.NEVER || times[Stnu.ORIGIN] != 0) {
                throw new WrongAnswer(
                        "%s %s%s",
                        subject.name(point),
                        point == Stnu.ORIGIN ? "is not at 0" : "never happens",
                        subject.under(durations));
            }
        }
        subject.projection(scenario).brokenBy(times).ifPresent(edge -> {
            String to = subject.name(edge.to());
            String from = subject.name(edge.from());
            throw new WrongAnswer(
                    "%s at %d and %s at %d break %s - %s <= %d%s",
                    from, times[edge.from()], to, times[edge.to()], to, from, edge.weight(), subject.under(durations));
        });
        if (isEarliest) {
            long[] earliest = subject.projection(scenario).earliest();
            requireTimes(subject, durations, timeOf, point -> earliest[point], "its earliest time");
        }
    }

    private static void requireTimes(
            Subject subject, int[] durations, IntUnaryOperator timeOf, IntToLongFunction wanted, String what) {
        for (int point = 0; point < subject.network.pointCount(); point++) {
            if (timeOf.applyAsInt(point) != wanted.applyAsLong(point)) {
                throw new WrongAnswer(
                        "%s happens at %d, but %s is %d%s",
                        subject.name(point),
                        timeOf.applyAsInt(point),
                        what,
                        wanted.applyAsLong(point),
                        subject.under(durations));
            }
        }
    }
}
