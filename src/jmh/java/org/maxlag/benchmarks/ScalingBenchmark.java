package org.maxlag.benchmarks;

import org.maxlag.measure.Networks;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The check on sparse networks of growing size, with a link per ten points, in a small heap. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@Fork(jvmArgsAppend = "-Xmx256m")
public class ScalingBenchmark {
    @Param({"100", "300", "1000", "3000", "10000"})
    int points;

    @Param({"auto", "morris2014", "rul2021"})
    String checker;

    private Stnu stnu;
    private DcChecker algorithm;

    @Setup
    public void generate() {
        stnu = Networks.load("lanes-" + points);
        algorithm = DcChecker.named(checker);
    }

    @Benchmark
    public boolean scaling() {
        return algorithm.check(stnu).isControllable();
    }
}
