package org.maxlag.method;

import org.maxlag.execution.Progress;
import org.maxlag.internal.Internal;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;

/** The durations that a partial order has to cope with: each activity's, from its floor to its cap. */
@Internal
public record Bounds(int[] floors, int[] caps) {
    public static Bounds full(Project project) {
        return new Bounds(project.durations(Distribution::min), project.durations(Distribution::max));
    }

    /** What may take time needs a place on the resources, and gets none if it is planned to take no time. */
    public static int chainable(Distribution duration, int planned) {
        return duration.max() == 0 ? 0 : Math.max(1, planned);
    }

    public Bounds copy() {
        return new Bounds(floors.clone(), caps.clone());
    }

    public double chance(Project project, int activity) {
        return project.activity(activity).duration().chanceBetween(floors[activity], caps[activity]);
    }

    /** Minus the log of the chance that what has not finished stays within the bounds, up to a constant. */
    public double risk(Project project, Progress progress) {
        double risk = 0;
        for (int activity = 0; activity < caps.length; activity++) {
            if (!progress.hasFinished(activity)
                    && floors[activity] <= project.activity(activity).duration().max()) {
                risk -= StrictMath.log(Math.max(1e-12, chance(project, activity)));
            }
        }
        return risk;
    }

    /** The bounds with those of running activities moved, where need be, to lie after the present. */
    Bounds from(Progress progress) {
        Bounds ahead = copy();
        for (int activity = 0; activity < caps.length; activity++) {
            if (progress.isRunning(activity)) {
                ahead.floors[activity] = progress.duration(activity, floors[activity]);
                ahead.caps[activity] = progress.duration(activity, caps[activity]);
            }
        }
        return ahead;
    }
}
