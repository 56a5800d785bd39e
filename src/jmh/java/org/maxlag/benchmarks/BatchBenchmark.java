package org.maxlag.benchmarks;

import java.util.Arrays;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.BatchExecutor;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Compiled earliest execution, per scenario. The scalar twin shows what the vector lanes are worth. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OperationsPerInvocation(Networks.SCENARIOS)
public class BatchBenchmark {
    @Param("chained-100")
    String network;

    private BatchExecutor executor;
    private int[][] durations;

    @Setup
    public void load() {
        Stnu stnu = Networks.load(network);
        executor = Dispatchable.of(stnu).orElseThrow().minimal().batch(Networks.SCENARIOS);
        int[][] scenarios = Networks.scenarios(stnu);
        durations = new int[stnu.links().size()][];
        Arrays.setAll(
                durations,
                link -> Arrays.stream(scenarios)
                        .mapToInt(scenario -> scenario[link])
                        .toArray());
    }

    @Benchmark
    public void rteBatch() {
        executor.run(durations);
    }

    @Benchmark
    @Fork(jvmArgsAppend = "-XX:-UseSuperWord")
    public void rteBatchScalar() {
        executor.run(durations);
    }
}
