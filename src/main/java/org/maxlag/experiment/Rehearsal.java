package org.maxlag.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.maxlag.execution.Rules;
import org.maxlag.execution.Simulator;
import org.maxlag.internal.Jobs;
import org.maxlag.method.Durations;
import org.maxlag.method.MethodSpec;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.project.NoiseModel;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;

/** Runs every method on a small project first, so that no measured time includes class loading or a cold JIT. */
final class Rehearsal {
    private static final Budget BRIEF = Budget.work(0.03);
    private static final Budget PER_METHOD = Budget.seconds(0.5);
    private static final int MAX_SAMPLES = 1000;

    private Rehearsal() {}

    static void run(Settings settings, int jobs) {
        Project project = settings.model().apply(new ProjectGenerator(14, 3, 2, 0.1, 0.3).generate(1), 1);
        List<Runnable> steps = new ArrayList<>();
        Stream.concat(Stream.of(PerfectInformation.SOLVER), settings.solvers().stream())
                .distinct()
                .forEach(name -> steps.add(() -> Solver.named(name).prepare()));
        for (String name : settings.solvers()) {
            for (MethodSpec spec : settings.methods()) {
                steps.add(() -> rehearse(spec, Solver.named(name), settings.model(), project));
            }
        }
        // What crashes here does so again in a unit, where it is recorded.
        Jobs.forEach(steps, jobs, step -> Crashes.contain(step, error -> {}));
    }

    private static void rehearse(MethodSpec spec, Solver solver, NoiseModel model, Project project) {
        // The spec's own limit and repair would replace the brief ones.
        Map<String, String> values =
                spec.planning(solver, model, BRIEF, BRIEF, 0).values();
        Plan plan = spec.method().plan(project, new Planning(solver, model, BRIEF, BRIEF, 0, values));
        SplittableRandom random = new SplittableRandom(0);
        Meter meter = PER_METHOD.start();
        for (int sample = 0; sample < MAX_SAMPLES && !meter.isSpent(); sample++) {
            Simulator.run(plan.newRun(project, Rules.PAPER), Durations.sample(project, model, random), () -> false);
        }
    }
}
