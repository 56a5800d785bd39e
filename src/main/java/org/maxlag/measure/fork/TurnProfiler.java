package org.maxlag.measure.fork;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.IterationType;

/** JMH runs a profiler around each iteration, so this one can wait for the fork's turn with no change to a benchmark. */
public final class TurnProfiler implements InternalProfiler {
    private final Accounts accounts = new Accounts();
    private boolean hasBegun;
    private int shots;
    private double shotMicroseconds;
    private long shotOperations;

    /** JMH calls this. */
    public TurnProfiler() {}

    @Override
    public String getDescription() {
        return "takes turns with another fork";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        if (!hasBegun) {
            ForkMain.report(ForkMain.READY);
        } else if (benchmark.getMode() == Mode.SingleShotTime) {
            return;
        }
        hasBegun = true;
        try {
            if (System.in.read() < 0) {
                System.exit(0);
            }
        } catch (IOException parentGone) {
            System.exit(1);
        }
    }

    @Override
    public Collection<Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        // A benchmark that has thrown has no result, and JMH reports why.
        if (result.getRawPrimaryResults().isEmpty()) {
            return List.of();
        }
        double score = result.getPrimaryResult().getScore();
        long operations = result.getMetadata().getAllOps();
        if (benchmark.getMode() != Mode.SingleShotTime) {
            report(score, operations);
        } else if (iteration.getType() == IterationType.MEASUREMENT) {
            shotMicroseconds += score;
            shotOperations += operations;
            if (++shots == iteration.getCount()) {
                report(shotMicroseconds / shots, shotOperations);
            }
        } else {
            accounts.takeBytes();
        }
        return List.of();
    }

    private void report(double microseconds, long operations) {
        ForkMain.report(
                ForkMain.SLICE.concat(accounts.slice(microseconds, operations).toLine()));
    }
}
