package org.maxlag.execution;

import org.maxlag.internal.Internal;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;

/** The policies that can take over any run. They are built on this package, so the {@link Runner} finds them as a service. */
@Internal
public interface Fallback {
    /** A run by reservations alone. */
    interface Reserving extends Policy {
        /** After it has given up: the activities that have not begun and found no place, if that was the cause. */
        int[] unbookable();
    }

    /** Goes on from a policy's plan, by reservations or by a timetable, whichever keeps more of its guarantee. */
    Policy takeOver(Project project, Progress progress, PresentPlan plan, Budget repair);

    /** Goes on where no policy can be relied on, and books the activities in the order of some starts. */
    Reserving reserve(Project project, Progress progress, int[] starts);
}
