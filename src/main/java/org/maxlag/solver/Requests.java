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
}
