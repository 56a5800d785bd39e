package org.maxlag.solver.model;

import org.maxlag.graph.AllPairs;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.SolveRequest;

/** A time by which some optimal schedule of a request ends, if there is any schedule. */
public final class Horizon {
    private Horizon() {}

    /**
     * A bound that the caller has found, or else one from the project's own horizon, which counts each lag at the activity
     * that it leads to.
     *
     * @throws RefusedException if neither is within what distances can hold
     */
    static int of(SolveRequest request, long found) {
        return checked(found <= AllPairs.MAX_LENGTH ? found : Math.min(found, byProject(request)));
    }

    /** Throws {@link RefusedException} for a time that is beyond the solvers. */
    public static int checked(long horizon) {
        if (horizon > AllPairs.MAX_LENGTH) {
            throw new RefusedException("the horizon of %d is beyond the solvers' limit of %d; use a coarser time unit"
                    .formatted(horizon, AllPairs.MAX_LENGTH));
        }
        return (int) horizon;
    }

    /** What the request adds to its project: a later beginning, and durations beyond the stated ones. */
    private static long byProject(SolveRequest request) {
        Project project = request.project();
        int[] stated = project.durations(Distribution::max);
        long beginning = Math.max(0, request.earliest());
        long longer = 0;
        for (int activity = 0, first = 0;
                activity < project.size();
                first += project.activity(activity++).modeCount()) {
            int excess = 0;
            for (int mode = first; mode < first + project.activity(activity).modeCount(); mode++) {
                for (int[] durations : request.scenarios()) {
                    excess = Math.max(excess, durations[mode] - stated[mode]);
                }
            }
            int fixed = request.fixedStarts()[activity];
            if (fixed == SolveRequest.FREE) {
                longer += excess;
            } else {
                beginning = Math.max(beginning, (long) fixed + excess);
            }
        }
        return beginning + project.horizon() + longer;
    }
}
