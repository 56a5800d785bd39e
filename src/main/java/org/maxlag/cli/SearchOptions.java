package org.maxlag.cli;

import org.jspecify.annotations.Nullable;
import org.maxlag.solver.Budget;
import picocli.CommandLine.Option;

/** The budget and seed of a search, for every command that runs one. */
final class SearchOptions {
    @Option(
            names = "--time-limit",
            paramLabel = "T",
            description = "Seconds for each solve, or for a method's offline step.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--work-limit",
            paramLabel = "W",
            description =
                    "The same in units of work, each roughly a second. All limits are then work, and the same seed gives the same result on any machine.")
    @Nullable
    Double workLimit;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every random choice (default: 1).")
    long seed = 1;

    boolean hasLimit() {
        return timeLimit != null || workLimit != null;
    }

    Budget budget(double fallbackSeconds) {
        if (timeLimit != null && workLimit != null) {
            throw new IllegalArgumentException("give either --time-limit or --work-limit");
        }
        return workLimit != null
                ? Budget.work(workLimit)
                : Budget.seconds(timeLimit != null ? timeLimit : fallbackSeconds);
    }
}
