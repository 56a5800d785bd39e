package org.maxlag.solver;

import java.util.List;
import org.maxlag.internal.Internal;
import org.maxlag.project.Project;

/** What the backends may do with a request, beyond the supported interface. */
@Internal
public final class Requests {
    private Requests() {}

    /** The same question about another project with as many activities. The modes of a warm start are not kept. */
    public static SolveRequest about(SolveRequest request, Project project, List<int[]> scenarios) {
        return request.about(project, scenarios);
    }

    /** The same for a backend's search alone: no orders, bounds or schedules are found for it. */
    public static SolveRequest bare(SolveRequest request) {
        return request.bare();
    }

    public static boolean isBare(SolveRequest request) {
        return request.isBare();
    }

    /** The same for a solve on the side, of whose progress the caller must not hear. */
    public static SolveRequest unheard(SolveRequest request) {
        return request.withListener(makespan -> {}).withBoundListener(bound -> {});
    }
}
