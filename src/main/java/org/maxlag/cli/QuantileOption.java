package org.maxlag.cli;

import org.maxlag.project.Project;
import picocli.CommandLine.Option;

/** Which durations a project's distributions stand for, where fixed ones are needed. */
final class QuantileOption {
    @Option(
            names = "--quantile",
            paramLabel = "Q",
            description = "The quantile at which uncertain durations are fixed (default: 0.5).")
    private double quantile = 0.5;

    /** Throws {@link IllegalArgumentException} for a bad value. */
    int[] durationsOf(Project project) {
        if (!(quantile >= 0 && quantile <= 1)) {
            throw new IllegalArgumentException("--quantile lies between 0 and 1");
        }
        return project.durations(duration -> duration.quantile(quantile));
    }
}
