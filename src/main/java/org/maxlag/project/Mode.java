package org.maxlag.project;

import java.util.List;

/**
 * One way to do an activity.
 *
 * @param name may be empty
 * @param demands by resource: the units that it holds of a renewable one, and what it uses up of a non-renewable resource
 */
public record Mode(String name, Distribution duration, List<Integer> demands) {
    /** Checks that nothing is negative. */
    public Mode {
        demands = List.copyOf(demands);
        if (demands.stream().anyMatch(demand -> demand < 0)) {
            throw new IllegalArgumentException("a mode has a negative demand");
        }
    }
}
