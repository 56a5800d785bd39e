package org.maxlag.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.maxlag.results.RatioRule;
import org.maxlag.results.Rounds;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.statistics.Estimate;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;

/** Runs forks of a benchmark until their scores may be quoted: none drifts while it is measured, and their mean is precise. */
final class Publication {
    /** Each interval stands for itself, and no verdict rests on it. */
    private static final double ERROR_RATE = 0.05;

    /** A score that moves less within a fork is steady enough. */
    private static final double DRIFT = 0.02;

    private static final int FORKS_TO_SEE_DRIFT = 4;

    private final RatioRule rule;
    private final List<BenchmarkResult> forks = new ArrayList<>();

    /** @param fork runs one fork, with so many times the usual warm-up */
    Publication(IntFunction<BenchmarkResult> fork, double precision, double seconds) {
        rule = new RatioRule(ERROR_RATE, precision, DRIFT);
        Meter meter = Budget.seconds(seconds).start();
        int warmUp = 1;
        do {
            if (isCold() && meter.remaining().amount() > seconds / 2) {
                forks.clear();
                warmUp *= 3;
            }
            forks.add(fork.apply(warmUp));
        } while (!flaws().isEmpty() && !meter.isSpent());
    }

    RunResult result() {
        return new RunResult(forks.get(0).getParams(), forks);
    }

    /** Why the result should not be quoted. */
    List<String> flaws() {
        List<String> flaws = new ArrayList<>();
        if (isCold()) {
            flaws.add("it had not warmed up: its score still moved within each fork; give a longer --time-limit");
        }
        if (!rule.isPrecise(forks.stream()
                .mapToDouble(fork -> Math.log(fork.getPrimaryResult().getScore()))
                .toArray())) {
            flaws.add(rule.imprecision());
        }
        return flaws;
    }

    private boolean isCold() {
        Estimate drift = rule.estimate(forks.stream()
                .map(fork -> new Rounds(fork.getIterationResults().stream()
                        .mapToDouble(iteration ->
                                Math.log(iteration.getPrimaryResult().getScore()))
                        .toArray()))
                .mapToDouble(Rounds::drift)
                .filter(Double::isFinite)
                .toArray());
        return forks.size() >= FORKS_TO_SEE_DRIFT && (drift.low() > 1 + DRIFT || drift.high() < 1 - DRIFT);
    }
}
