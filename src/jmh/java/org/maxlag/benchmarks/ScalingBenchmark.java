package org.maxlag.benchmarks;

import org.maxlag.crosscheck.Kernel;
import org.maxlag.crosscheck.Kernels;
import org.maxlag.crosscheck.Nature;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each kernel on networks of each family and of growing size. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Fork(jvmArgsAppend = "-Xmx2g")
public class ScalingBenchmark {
    @Param({"100", "300", "1000", "3000"})
    int points;

    @Param({"lanes", "reactive", "dense", "star", "plant"})
    String family;

    @Param({
        "check:auto",
        "check:morris2014",
        "check:rul2021",
        "cycle",
        "oneMoreEdge",
        "dispatchable",
        "minimise",
        "rte:earliest",
        "rte:latest",
        "rte:sweep",
        "rteBatch"
    })
    String kernel;

    private Kernel.Operation operation;

    @Setup
    public void generate() {
        Stnu network = Networks.load(Networks.scaled(kernel, family, Integer.toString(points)));
        operation = Kernels.named(kernel).setUp().apply(network, Nature.scenarios(network));
    }

    @Benchmark
    public Object scaling() {
        return operation.perform();
    }
}
