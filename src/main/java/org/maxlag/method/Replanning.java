package org.maxlag.method;

import java.util.OptionalDouble;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.internal.Internal;
import org.maxlag.project.Project;

/** A policy that can go on from news: outages, revised durations, and starts that it did not choose or that did not happen. */
@Internal
public interface Replanning extends Policy {
    /**
     * The policy to ask from now on, which may be this one.
     *
     * @param project as it is now known, with the same activities and lags
     * @param progress to keep; it already holds the event that the policy is asked about next
     */
    Replanning informed(Project project, Progress progress);

    /**
     * Takes in news that is only of outages, if the policy can go on as it is. Otherwise it has to be {@linkplain #informed informed}.
     *
     * @param known the project with those outages
     */
    default boolean keepsClearOf(Project known) {
        return false;
    }

    /**
     * The chance of success that the last decision guarantees, if the policy gives guarantees.
     *
     * @param reported what was known at the last event, without the starts of the decision on it
     */
    default OptionalDouble guarantee(Progress reported) {
        return OptionalDouble.empty();
    }
}
