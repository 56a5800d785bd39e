package org.maxlag.benchmarks;

import java.util.Optional;
import java.util.function.Function;
import org.maxlag.crosscheck.Kernels;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** From a network to its dispatchable form, check included, and from that to the minimal one. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class FormBenchmark {
    @Param("chained-100")
    String network;

    private Stnu stnu;

    /** Apart, as only one of the two benchmarks has this parameter. */
    @State(Scope.Thread)
    public static class Making {
        @Param({"morris2014", "reused"})
        String maker;

        private Function<Stnu, Optional<Dispatchable>> chosen;

        @Setup
        public void choose() {
            chosen = Kernels.choose(Kernels.makers(), maker, "maker");
        }
    }

    @State(Scope.Thread)
    public static class Made {
        private Dispatchable form;

        @Setup
        public void make(FormBenchmark input) {
            form = Dispatchable.of(input.stnu).orElseThrow();
        }
    }

    @Setup
    public void load() {
        stnu = Networks.load(network);
    }

    @Benchmark
    public Optional<Dispatchable> dispatchable(Making making) {
        return making.chosen.apply(stnu);
    }

    @Benchmark
    public Dispatchable minimise(Made made) {
        return made.form.minimal();
    }
}
