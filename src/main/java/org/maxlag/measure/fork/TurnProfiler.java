package org.maxlag.measure.fork;

import java.io.IOException;
import java.lang.reflect.Field;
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
    private int iterations;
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
        if (++iterations == 1) {
            ForkMain.report(ForkMain.READY);
            if (!awaitTurn()) {
                System.exit(0);
            }
        }
    }

    /** False if there are no more. */
    private static boolean awaitTurn() {
        try {
            return System.in.read() >= 0;
        } catch (IOException parentGone) {
            return false;
        }
    }

    /** JMH tears the trial down in its last iteration, and has no way to say later which that is, other than its count. */
    private void makeNextLast(IterationParams iteration) {
        try {
            Field count = Class.forName(IterationParams.class.getName() + "L2").getDeclaredField("count");
            count.setAccessible(true);
            count.setInt(iteration, iterations + 1);
        } catch (ReflectiveOperationException unknown) {
            ForkMain.report(ForkMain.FAILURE + "this version of JMH cannot be told to tear down: " + unknown);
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
        String statistic = System.getProperty(ForkMain.STATISTIC, ForkMain.MEAN);
        double score = statistic.equals(ForkMain.MEAN)
                ? result.getPrimaryResult().getScore()
                : result.getPrimaryResult().getStatistics().getPercentile(Double.parseDouble(statistic));
        long operations = result.getMetadata().getAllOps();
        if (benchmark.getMode() != Mode.SingleShotTime) {
            if (iterations < iteration.getCount()) {
                report(score, operations);
                if (!awaitTurn()) {
                    makeNextLast(iteration);
                }
            }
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
