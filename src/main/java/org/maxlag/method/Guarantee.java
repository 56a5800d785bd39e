package org.maxlag.method;

import java.util.Arrays;
import java.util.BitSet;
import org.maxlag.execution.Progress;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;

/** The chance that durations stay within some bounds, as it can be promised: it is 1 only where nothing can go wrong. */
final class Guarantee {
    private final Project project;
    private final Bounds bounds;

    /** The activities that can break a lag by ending too soon. */
    private final BitSet hasFloor = new BitSet();

    /** Whether a duration that is longer than any in its range could fail the run. */
    private final boolean isAtStake;

    Guarantee(Project project, Bounds bounds) {
        this(project, bounds, hasObservedAtStake(project));
    }

    /** For a part of a project, whose durations may fail the whole. */
    Guarantee(Project project, Bounds bounds, boolean isAtStake) {
        this.project = project;
        this.bounds = bounds;
        this.isAtStake = isAtStake;
        if (isAtStake) {
            project.lags().stream()
                    .filter(lag -> lag.toAnchor() == Lag.Anchor.END)
                    .forEach(lag -> hasFloor.set(lag.to()));
        }
    }

    /** In any mode. */
    static boolean hasObservedAtStake(Project project) {
        int[] observed = project.durations(duration -> duration instanceof Distribution.Observed ? 1 : 0);
        return Arrays.stream(observed).sum() > 0 && new Precedences(project).isAnythingAtStake();
    }

    /** For all that has not finished, given that what runs outlasts the present. */
    double ofRest(Progress progress) {
        double chance = 1;
        for (int activity = 0; activity < project.size(); activity++) {
            chance *= progress.hasFinished(activity) ? 1 : of(activity, progress.duration(activity, 0));
        }
        return chance;
    }

    /** For one activity that is known to take at least so long. */
    double of(int activity, int least) {
        Distribution duration = project.activity(activity).duration();
        int floor = bounds.floors()[activity];
        int cap = bounds.caps()[activity];
        if (isAtStake && duration instanceof Distribution.Observed seen) {
            boolean isOpenBelow = !hasFloor.get(activity) && floor <= seen.min();
            return seen.leastChanceBetween(isOpenBelow ? 0 : floor, cap, least);
        }
        if (floor <= Math.max(least, duration.min()) && cap >= duration.max()) {
            return least <= duration.max() ? 1 : 0;
        }
        double possible = 1 - duration.cdf(least - 1);
        double within = duration.chanceBetween(Math.max(least, floor), cap);
        return possible > 0 ? Math.max(0, Math.min(Distribution.ALMOST_SURE, within / possible)) : 0;
    }
}
