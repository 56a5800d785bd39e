package org.maxlag.benchmarks;

import java.util.function.Predicate;
import org.maxlag.crosscheck.Kernels;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The verdict alone. No checker changes its input, so every call does the whole work. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class CheckBenchmark {
    @Param("chained-100")
    String network;

    @Param({"auto", "reused", "morris2014", "rul2021", "plain"})
    String algorithm;

    private Stnu stnu;
    private Predicate<Stnu> checker;

    @Setup
    public void load() {
        stnu = Networks.load(network);
        checker = Kernels.choose(Kernels.checkers(), algorithm, "algorithm");
    }

    @Benchmark
    public boolean check() {
        return checker.test(stnu);
    }
}
