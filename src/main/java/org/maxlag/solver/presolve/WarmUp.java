package org.maxlag.solver.presolve;

import java.util.HashSet;
import java.util.Set;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** A short solve that loads a backend's classes and native code, done once per backend and JVM. */
public final class WarmUp {
    private static final Set<String> DONE = new HashSet<>();

    private WarmUp() {}

    public static synchronized void once(Solver solver, double work) {
        if (DONE.add(solver.name())) {
            Project project = new ProjectGenerator(12, 4, 2, 0.2, 0.25).generate(1);
            solver.solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(work)));
        }
    }
}
