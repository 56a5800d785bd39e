package org.maxlag.solver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.maxlag.internal.Internal;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;

/** A short solve that loads a backend's classes and native code, done once per backend and JVM. */
@Internal
public final class WarmUp {
    private static final Map<String, Solution> DONE = new ConcurrentHashMap<>();

    private static final double WORK_ON_MODES = 0.1;

    private WarmUp() {}

    /** A second caller waits for the first. */
    public static void once(Solver solver, double work) {
        DONE.computeIfAbsent(solver.name(), unused -> {
            Project project = new ProjectGenerator(12, 4, 2, 0.2, 0.25).generate(1);
            return solver.solve(SolveRequest.of(project, project.durations(Distribution::max), Budget.work(work)));
        });
    }

    /** The same for the search that chooses modes, if the project has any and the backend takes them. */
    public static void forModes(Solver solver, Project project) {
        if (project.hasModes() && solver.features().contains(Feature.MODES) && !solver.startsProgram()) {
            DONE.computeIfAbsent(
                    solver.name() + " with modes",
                    unused -> solver.solve(SolveRequest.of(
                            project, project.durations(Distribution::max), Budget.work(WORK_ON_MODES))));
        }
    }
}
