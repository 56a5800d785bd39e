package org.maxlag.method;

import org.maxlag.project.Project;
import org.maxlag.project.Validator;
import org.maxlag.solver.ForwardingSolver;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.SolverSpec;

/**
 * The offline step for any project. If it has modes, the backend first chooses them, for the durations that the method plans
 * with. The method, its policies and a live run then see an ordinary project.
 *
 * @param project the ordinary project that the plan is for; the given one if it has no modes, or none were found
 * @param modes each activity's, counted from 0; empty in the same cases
 */
public record ModeChoice(Project project, int[] modes, Plan plan) {
    /** Of what is left of the offline budget. */
    private static final double SHARE = 0.5;

    /** Where no modes have a schedule for the method's durations, shorter ones are tried, and the method judges what to make of those. */
    private static final double[] FALLBACKS = {0.75, 0.5, 0};

    /**
     * Chooses the modes, if there are any, and plans.
     *
     * @throws org.maxlag.solver.RefusedException if the backend does not know of something that the project has
     */
    public static ModeChoice of(Method method, Project project, Planning planning) {
        SolverSpec.requireFit(planning.solver(), project);
        if (!project.hasModes()) {
            return new ModeChoice(project, new int[0], method.plan(project, planning));
        }
        Meter meter = planning.offline().start();
        Solution solution = solve(project, method.scenarioForModes(project, planning), planning, meter);
        for (int index = 0;
                index < FALLBACKS.length && !solution.hasSchedule() && mayTryShorter(project, solution, meter);
                index++) {
            double share = FALLBACKS[index];
            solution = solve(project, project.durations(duration -> duration.quantile(share)), planning, meter);
        }
        if (!solution.hasSchedule()) {
            return new ModeChoice(project, new int[0], Plan.failed(solution));
        }
        Project chosen = project.in(solution.modes());
        Solver primed = new Primed(planning.solver(), chosen, solution.starts());
        return new ModeChoice(
                chosen,
                solution.modes(),
                method.plan(
                        chosen,
                        new Planning(
                                primed,
                                planning.model(),
                                meter.remaining(),
                                planning.repair(),
                                planning.seed(),
                                planning.values())));
    }

    /** A search that ran out of time would only do so again. */
    private static boolean mayTryShorter(Project project, Solution failed, Meter meter) {
        return project.isUncertain() && (failed.isProved() || !meter.isSpent());
    }

    private static Solution solve(Project project, int[] scenario, Planning planning, Meter meter) {
        Solution solution = new MeteredSolves(planning, meter).solve(project, scenario, SHARE);
        if (solution.hasSchedule()) {
            Validator.require(project, solution.modes(), solution.starts(), scenario);
        }
        return solution;
    }

    /** Starts from the schedule that came with the modes, wherever a request has no warm start of its own. */
    private record Primed(Solver backend, Project project, int[] starts) implements ForwardingSolver {

        @Override
        public Solution solve(SolveRequest request) {
            return backend.solve(
                    request.warmStart().isEmpty() && request.project().equals(project)
                            ? request.withWarmStart(starts)
                            : request);
        }
    }
}
