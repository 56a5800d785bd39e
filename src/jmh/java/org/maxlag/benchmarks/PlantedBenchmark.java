package org.maxlag.benchmarks;

import org.maxlag.crosscheck.Nature;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A slow-down of known size, for {@code bench calibrate}: a hundred RTE* runs, and so many more. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class PlantedBenchmark {
    private static final int RUNS = 100;

    @Param("chained-100")
    String network;

    @Param("0")
    int percent;

    private EarliestDispatcher dispatcher;
    private int[][] scenarios;
    private int next;

    @Setup
    public void load() {
        Stnu stnu = Networks.load(network);
        dispatcher = Dispatchable.of(stnu).orElseThrow().minimal().earliest();
        scenarios = Nature.scenarios(stnu);
    }

    @Benchmark
    public void planted() {
        for (int run = 0; run < RUNS + percent; run++) {
            dispatcher.run(scenarios[next++ & (Nature.SCENARIOS - 1)]);
        }
    }
}
