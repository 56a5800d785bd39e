package org.maxlag.benchmarks;

import org.maxlag.crosscheck.Nature;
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
public class BatchBenchmark {
    @Param("chained-100")
    String network;

    private Dispatchable form;
    private BatchExecutor executor;
    private int[][] scenarios;
    private int[][] durations;

    @Setup
    public void load() {
        Stnu stnu = Networks.load(network);
        form = Dispatchable.of(stnu).orElseThrow().minimal();
        executor = compileBatch();
        scenarios = Nature.scenarios(stnu);
        durations = new int[stnu.links().size()][Nature.SCENARIOS];
        layOut();
    }

    private void layOut() {
        for (int link = 0; link < durations.length; link++) {
            int[] lanes = durations[link];
            for (int lane = 0; lane < lanes.length; lane++) {
                lanes[lane] = scenarios[lane][link];
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(Nature.SCENARIOS)
    public void rteBatch() {
        executor.run(durations);
    }

    @Benchmark
    @OperationsPerInvocation(Nature.SCENARIOS)
    @Fork(jvmArgsAppend = "-XX:-UseSuperWord")
    public void rteBatchScalar() {
        executor.run(durations);
    }

    /** From one array per scenario, which is what every other executor is given. */
    @Benchmark
    @OperationsPerInvocation(Nature.SCENARIOS)
    public void rteBatchWithLayout() {
        layOut();
        executor.run(durations);
    }

    /** Once per network, not per scenario. */
    @Benchmark
    public BatchExecutor compileBatch() {
        return form.batch(Nature.SCENARIOS);
    }
}
