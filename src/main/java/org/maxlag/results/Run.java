package org.maxlag.results;

/**
 * One method on one sample: a row of {@code results.csv}.
 *
 * @param makespan NaN unless the run is feasible
 * @param perfectMakespan the best that is known with perfect information, or NaN
 * @param criticalPath of the nominal durations, or NaN
 * @param failure empty for a feasible run; starts with {@link #ERROR} if the run crashed
 * @param durations in the modes that were chosen; empty if a project has modes and none were
 * @param modes counted from 1; empty unless some were chosen
 */
public record Run(
        SampleKey key,
        String method,
        String solver,
        double makespan,
        double perfectMakespan,
        double criticalPath,
        double offlineSeconds,
        double onlineSeconds,
        String failure,
        int[] starts,
        int[] durations,
        int[] modes) {

    /** How the {@code failure} of a crashed run begins. Such a run says nothing about feasibility. */
    public static final String ERROR = "error: ";

    /** Whether every constraint was met. */
    public boolean isFeasible() {
        return failure.isEmpty();
    }

    /** The same run with another perfect-information makespan. */
    public Run withPerfectMakespan(double other) {
        return new Run(
                key,
                method,
                solver,
                makespan,
                other,
                criticalPath,
                offlineSeconds,
                onlineSeconds,
                failure,
                starts,
                durations,
                modes);
    }

    /** Whether the run crashed. */
    public boolean isError() {
        return failure.startsWith(ERROR);
    }
}
