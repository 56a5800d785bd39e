package org.maxlag.cli;

import org.jspecify.annotations.Nullable;
import org.maxlag.measure.Selection;
import org.maxlag.measure.paired.Effort;
import picocli.CommandLine.Option;

/** When a comparison in turns stops. */
final class EffortOptions {
    @Option(
            names = "--time-limit",
            paramLabel = "T",
            description = "The most seconds for each comparison in turns (default: 60, or 15 with --peer).")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--precision",
            paramLabel = "SHARE",
            description = "Stop earlier once the interval is within this share of the ratio (default: 0.015).")
    double precision = 0.015;

    /** Throws {@link IllegalArgumentException} for a bad value. */
    Effort effort(double usualSeconds, boolean quick, Selection selection) {
        if (!(precision >= 0 && precision < 1)) {
            throw new IllegalArgumentException("--precision lies from 0 to below 1");
        }
        return Effort.of(timeLimit != null ? timeLimit : quick ? 1 : usualSeconds, selection);
    }
}
