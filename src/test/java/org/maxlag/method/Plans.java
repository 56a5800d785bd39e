package org.maxlag.method;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.graph.Sorting;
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

    /** The plan's own order and bounds, with a priority list that cares nothing for its lags. */
    static Plan withRandomPriorities(String method, Project project, Outline outline, SplittableRandom random) {
        MethodSpec spec = MethodSpec.parse(method);
        int[] places = Sorting.indicesBy(Sorting.indicesBy(outline.starts()));
        Arrays.setAll(places, activity -> PriorityList.STEP * (places[activity] + random.nextInt(-30, 30)));
        PriorityList priorities = new PriorityList(places, random.nextBoolean() ? PriorityList.LIMIT : 0);
        return spec.method()
                .restore(project, planning(spec), new Outline.Prioritised((Outline.Guaranteed) outline, priorities));
    }

    /** Durations that the outline guarantees, half of them at an extreme. */
    static int[] within(Outline planned, SplittableRandom random) {
        Outline.Guaranteed outline = (Outline.Guaranteed) planned;
        return IntStream.range(0, outline.starts().length)
                .map(activity -> random.nextBoolean()
                        ? (random.nextBoolean() ? outline.floors() : outline.durations())[activity]
                        : random.nextInt(outline.floors()[activity], outline.durations()[activity] + 1))
                .toArray();
    }
}
