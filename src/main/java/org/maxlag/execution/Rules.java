package org.maxlag.execution;

import java.util.Optional;
import org.maxlag.internal.Internal;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/** By which rules a {@link Runner} judges a run. A policy that obeys both gives the same starts under both. */
@Internal
public enum Rules {
    /** Every start is made as the policy wants it, and the validator judges the whole schedule, outages included. */
    PAPER,

    /** A start that lacks {@link Room} fails the run before it is made. What runs into an outage later is not interrupted. */
    PLANT;

    /** The verdict on a run in which everything has started. */
    public Optional<Failure> judge(Project project, int[] starts, int[] durations) {
        return Validator.check(this == PAPER ? project : project.withoutOutages(), starts, durations)
                .map(violation -> new Failure(violation.kind(), violation.detail()));
    }
}
