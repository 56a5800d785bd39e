package org.maxlag.benchmarks;

import org.maxlag.crosscheck.Kernels;
import org.maxlag.crosscheck.Nature;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;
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
    String executor;

    private int[][] scenarios;
    private RteExecutor.Runs runs;
    private int next;

    @Setup
    public void load() {
        Stnu stnu = Networks.load(network);
        Dispatchable form = Dispatchable.of(stnu).orElseThrow().minimal();
        scenarios = Nature.scenarios(stnu);
        runs = Kernels.choose(Kernels.executors(), executor, "executor").prepare(form);
    }

    @Benchmark
    public void rte() {
        runs.run(scenarios[next++ & (Nature.SCENARIOS - 1)]);
    }
}
