package org.maxlag.project;

import java.util.List;

/**
 * A piece of work that cannot be interrupted.
 *
 * @param demands the units that it holds of each resource while it runs
 * @param release the earliest start
 * @param deadline the latest end, or {@link #NO_DEADLINE}
 */
public record Activity(String name, Distribution duration, List<Integer> demands, int release, int deadline) {
    /** The deadline of an activity that has none. */
    public static final int NO_DEADLINE = Integer.MAX_VALUE;

    /** Checks that nothing is negative. */
    public Activity {
        demands = List.copyOf(demands);
        if (release < 0 || deadline < 0 || demands.stream().anyMatch(demand -> demand < 0)) {
            throw new IllegalArgumentException("activity " + name + " has a negative demand, release or deadline");
        }
    }

    /** An activity with no release time and no deadline. */
    public Activity(String name, Distribution duration, List<Integer> demands) {
        this(name, duration, demands, 0, NO_DEADLINE);
    }

    /** Whether the activity has a latest end. */
    public boolean hasDeadline() {
        return deadline != NO_DEADLINE;
    }

    /** The same activity with another duration. */
    public Activity withDuration(Distribution other) {
        return new Activity(name, other, demands, release, deadline);
    }
}
