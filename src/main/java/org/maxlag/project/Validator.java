package org.maxlag.project;

import java.util.Arrays;
import java.util.Optional;

/** The judge of every schedule. It shares no code with any solver or policy, so that their faults cannot hide in it. */
public final class Validator {
    /**
     * A broken constraint.
     *
     * @param kind one of {@code release}, {@code deadline}, {@code lag} and {@code capacity}
     * @param detail a sentence that names the activities
     */
    public record Violation(String kind, String detail) {}

    private Validator() {}

    /** The first constraint that the schedule breaks under these durations, if any. O(m + n log n + nr). */
    public static Optional<Violation> check(Project project, int[] starts, int[] durations) {
        if (starts.length != project.size() || durations.length != project.size()) {
            throw new IllegalArgumentException("a schedule needs one start and one duration per activity");
        }
        return checkDates(project, starts, durations)
                .or(() -> checkLags(project, starts, durations))
                .or(() -> checkCapacities(project, starts, durations));
    }

    /**
     * For a schedule that a solver has called feasible.
     *
     * @throws IllegalStateException if it is not
     */
    public static void require(Project project, int[] starts, int[] durations) {
        check(project, starts, durations).ifPresent(violation -> {
            throw new IllegalStateException("the solver's schedule is invalid: " + violation.detail());
        });
    }

    /** The latest end. */
    public static int makespan(int[] starts, int[] durations) {
        int makespan = 0;
        for (int activity = 0; activity < starts.length; activity++) {
            makespan = Math.max(makespan, starts[activity] + durations[activity]);
        }
        return makespan;
    }

    private static Optional<Violation> checkDates(Project project, int[] starts, int[] durations) {
        for (int index = 0; index < starts.length; index++) {
            Activity activity = project.activity(index);
            long end = (long) starts[index] + durations[index];
            if (starts[index] < activity.release()) {
                return violation(
                        "release",
                        "%s starts at %d, before %d".formatted(activity.name(), starts[index], activity.release()));
            }
            if (end > activity.deadline()) {
                return violation(
                        "deadline", "%s ends at %d, after %d".formatted(activity.name(), end, activity.deadline()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Violation> checkLags(Project project, int[] starts, int[] durations) {
        for (Lag lag : project.lags()) {
            int from = starts[lag.from()] + (lag.fromAnchor() == Lag.Anchor.END ? durations[lag.from()] : 0);
            int to = starts[lag.to()] + (lag.toAnchor() == Lag.Anchor.END ? durations[lag.to()] : 0);
            if (to - from < lag.minimum()) {
                return violation(
                        "lag",
                        "the lag from %s to %s is %d, but has to be at least %d"
                                .formatted(
                                        project.activity(lag.from()).name(),
                                        project.activity(lag.to()).name(),
                                        to - from,
                                        lag.minimum()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Violation> checkCapacities(Project project, int[] starts, int[] durations) {
        int size = starts.length;
        // An event is its time and then a code: the activity for an end, size + activity for a start, so ends go first.
        long[] events = new long[2 * size];
        for (int activity = 0; activity < size; activity++) {
            events[activity] = (long) (starts[activity] + durations[activity]) << Integer.SIZE | activity;
            events[size + activity] = (long) starts[activity] << Integer.SIZE | (size + activity);
        }
        Arrays.sort(events);
        long[] load = new long[project.resources().size()];
        for (long event : events) {
            int activity = (int) event % size;
            int sign = durations[activity] == 0 ? 0 : (int) event < size ? -1 : 1;
            for (int index = 0; index < load.length; index++) {
                Resource resource = project.resources().get(index);
                load[index] += (long) sign * project.demand(activity, index);
                if (load[index] > resource.capacity()) {
                    return violation(
                            "capacity",
                            "%s is loaded with %d of %d when %s starts at %d"
                                    .formatted(
                                            resource.name(),
                                            load[index],
                                            resource.capacity(),
                                            project.activity(activity).name(),
                                            starts[activity]));
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Violation> violation(String kind, String detail) {
        return Optional.of(new Violation(kind, detail));
    }
}
