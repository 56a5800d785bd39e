package org.maxlag.benchmarks;

import java.util.function.Supplier;
import org.maxlag.measure.Networks;
import org.maxlag.measure.peer.Peer;
import org.maxlag.measure.peer.PeerJob;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** A job of CSTNU Tool, run only by {@code bench --peer}. Its input is copied and validated before each call, outside the timing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class PeerBenchmark {
    @Param("chained-100")
    String network;

    @Param("check")
    String job;

    @Param("RUL2021")
    String peerAlgorithm;

    private PeerJob peerJob;
    private Supplier<Object> step;

    @Setup
    public void load() {
        peerJob = new PeerJob(
                new Peer(System.getProperty(PeerJob.CLASS_PATH, "")), Networks.load(network), job, peerAlgorithm);
        if (Boolean.getBoolean(PeerJob.VERIFIES)) {
            peerJob.verify();
        }
    }

    @Setup(Level.Invocation)
    public void copyInput() {
        step = peerJob.prepare();
    }

    @Benchmark
    public Object peer() {
        return step.get();
    }
}
