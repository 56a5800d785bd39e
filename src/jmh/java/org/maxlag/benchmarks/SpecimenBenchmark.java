package org.maxlag.benchmarks;

import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Runs the kernels that {@code bench calibrate --explain} compiles, with or without a regression, and puts on the class path. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class SpecimenBenchmark {
    private LongSupplier kernels;

    @Setup
    public void load() throws ReflectiveOperationException {
        kernels = Class.forName("specimen.Specimen")
                .asSubclass(LongSupplier.class)
                .getConstructor()
                .newInstance();
    }

    @Benchmark
    public long specimen() {
        return kernels.getAsLong();
    }
}
