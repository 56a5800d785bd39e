package org.maxlag.benchmarks;

import java.util.Optional;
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
    private Dispatchable form;

    @Setup
    public void load() {
        stnu = Networks.load(network);
        form = Dispatchable.of(stnu).orElseThrow();
    }

    @Benchmark
    public Optional<Dispatchable> dispatchable() {
        return Dispatchable.of(stnu);
    }

    @Benchmark
    public Dispatchable minimise() {
        return form.minimal();
    }
}
