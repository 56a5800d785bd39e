package org.maxlag.method;

import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.project.RandomProjects;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solver;

/** Plans under small, repeatable budgets. */
final class Plans {
    private Plans() {}

    static Plan of(String method, Project project) {
        MethodSpec spec = MethodSpec.parse(method);
        return spec.method().plan(project, planning(spec));
    }

    static Planning planning(MethodSpec spec) {
        return spec.planning(Solver.named("timefold"), NoiseModel.PAPER, Budget.work(0.01), Budget.work(0.01), 1);
    }

    /** Half are in the style of the benchmarks, tight enough to be at risk; half have all that the model allows. */
    static Project project(long seed) {
        return seed % 2 == 0
                ? NoiseModel.PAPER.apply(new ProjectGenerator(7, 2, 2, 0.75, 0.1).generate(seed), 1.5)
                : RandomProjects.of(seed, 7, 8);
    }
}
