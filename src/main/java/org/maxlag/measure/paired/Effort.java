package org.maxlag.measure.paired;

import java.util.stream.Stream;
import org.maxlag.format.io.Warnings;
import org.maxlag.measure.Selection;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/**
 * How long two workloads are compared.
 *
 * @param seconds the limit, start-up and warm-up included, which yields only to the least number of pairs
 */
public record Effort(double seconds, int leastPairs, int mostPairs) {
    private static final int PAIRS_FOR_AN_INTERVAL = 3;

    /** So many seconds, unless JMH's {@code -f} fixes the number of pairs. */
    public static Effort of(double seconds, Selection selection) {
        if (!(seconds > 0 && seconds <= 1e6)) {
            throw new IllegalArgumentException("--time-limit lies above 0 and up to 1000000");
        }
        CommandLineOptions given = selection.given;
        if (!given.getProfilers().isEmpty()
                || Stream.of(
                                given.getWarmupIterations(),
                                given.getWarmupTime(),
                                given.getMeasurementIterations(),
                                given.getMeasurementTime(),
                                given.getThreads())
                        .anyMatch(option -> option.hasValue())) {
            Warnings.once(
                    "forks that take turns choose their own iterations, so -wi, -w, -i, -r, -t and -prof have no effect");
        }
        int pairs = given.getForkCount().orElse(0);
        return pairs > 0
                ? new Effort(seconds, pairs, pairs)
                : new Effort(seconds, PAIRS_FOR_AN_INTERVAL, Integer.MAX_VALUE);
    }
}
