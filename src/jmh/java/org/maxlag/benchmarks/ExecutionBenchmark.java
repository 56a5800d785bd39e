package org.maxlag.benchmarks;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Strategy;
import org.maxlag.temporal.WindowDispatcher;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One RTE* run on the minimal form, each on the next of many scenarios. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class ExecutionBenchmark {
    @Param("chained-100")
    String network;

    @Param({"earliest", "latest", "random", "middle", "earliest-windows", "sweep", "plain"})
    String algorithm;

    private int[][] scenarios;
    private Consumer<int[]> executor;
    private int next;

    @Setup
    public void load() {
        Stnu stnu = Networks.load(network);
        Dispatchable form = Dispatchable.of(stnu).orElseThrow().minimal();
        scenarios = Networks.scenarios(stnu);
        WindowDispatcher windowed = form.windowed();
        SplittableRandom random = new SplittableRandom(1);
        executor = switch (algorithm) {
            case "earliest" -> form.earliest()::run;
            case "latest" -> windowed::runLatest;
            case "random" -> durations -> windowed.runRandom(durations, random);
            case "middle" -> under(Strategy.Timing.MIDDLE, windowed, random);
            case "earliest-windows" -> under(Strategy.Timing.EARLIEST, windowed, random);
            case "sweep" -> form.sweep()::run;
            case "plain" -> new PlainExecutor(form)::run;
            default ->
                throw new IllegalArgumentException(
                        "choose from earliest, latest, random, middle, earliest-windows, sweep and plain");
        };
    }

    private static Consumer<int[]> under(Strategy.Timing timing, WindowDispatcher dispatcher, SplittableRandom random) {
        Strategy strategy = Strategy.of(timing, Strategy.Pick.FIRST, random);
        return durations -> dispatcher.run(durations, strategy);
    }

    @Benchmark
    public void rte() {
        executor.accept(scenarios[next++ & (Networks.SCENARIOS - 1)]);
    }
}
