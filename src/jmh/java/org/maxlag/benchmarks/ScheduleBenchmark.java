package org.maxlag.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.maxlag.measure.SolvedProject;
import org.maxlag.method.Chaining;
import org.maxlag.method.Outline;
import org.maxlag.project.Validator;
import org.maxlag.solver.decode.Decoder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The steps that work on whole schedules: chaining, validation, and decoding an order. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class ScheduleBenchmark {
    private static final int ORDERS = 64;

    @Param({"10", "30", "100", "300"})
    int activities;

    private SolvedProject solved;
    private Decoder decoder;
    private int[][] orders;
    private int next;

    @Setup
    public void solve() {
        solved = SolvedProject.ofSize(activities);
        decoder = Decoder.of(solved.project(), solved.durations());
        SplittableRandom random = new SplittableRandom(1);
        orders = Stream.generate(() -> decoder.sampleOrder(random, true))
                .limit(ORDERS)
                .toArray(int[][]::new);
    }

    @Benchmark
    public List<Outline.Handover> chaining() {
        return Chaining.firstFree(solved.project(), solved.starts(), solved.durations());
    }

    @Benchmark
    public Optional<Validator.Violation> validation() {
        return Validator.check(solved.project(), solved.starts(), solved.durations());
    }

    /** Successive orders share little, so this is the cost of a decode from scratch. */
    @Benchmark
    public int decode() {
        return decoder.decode(orders[next++ % ORDERS]);
    }
}
