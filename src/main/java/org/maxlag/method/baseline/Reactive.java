package org.maxlag.method.baseline;

import java.util.Arrays;
import java.util.List;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Progress;
import org.maxlag.method.Method;
import org.maxlag.method.Outages;
import org.maxlag.method.Outline;
import org.maxlag.method.Parameter;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.method.Replanning;
import org.maxlag.method.Timetable;
import org.maxlag.project.Project;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.SolverSpec;

/** Starts from the proactive schedule, and solves again whenever an activity finishes at another time than estimated. */
public final class Reactive implements Method {
    @Override
    public String name() {
        return "reactive";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Proactive.GAMMA);
    }

    @Override
    public Plan plan(Project project, Planning planning) {
        Plan proactive = new Proactive().plan(project, planning);
        return proactive.failure().isEmpty() ? restore(project, planning, proactive.outline()) : proactive;
    }

    @Override
    public int[] scenarioForModes(Project project, Planning planning) {
        return new Proactive().scenarioForModes(project, planning);
    }

    @Override
    public double onlineLimit(Project project, Planning planning) {
        return project.size() * planning.repair().amount();
    }

    @Override
    public Plan restore(Project project, Planning planning, Outline outline) {
        return Plan.of(outline, () -> new Rescheduler(project, planning, outline));
    }

    private static final class Rescheduler implements Replanning {
        private final Planning planning;
        private Project project;
        private Progress progress;
        private int[] estimates;
        private int[] schedule;
        private Timetable timetable;
        private boolean offPlan;

        Rescheduler(Project project, Planning planning, Outline outline) {
            this.project = project;
            this.planning = planning;
            progress = new Progress(project.size());
            estimates = outline.durations();
            schedule = outline.starts();
            timetable = new Timetable(schedule);
        }

        @Override
        public Replanning informed(Project known, Progress happened) {
            int[] revised = planning.quantiles(known, planning.value(Proactive.GAMMA));
            Arrays.setAll(
                    revised,
                    activity -> known.activity(activity).equals(project.activity(activity))
                            ? estimates[activity]
                            : revised[activity]);
            estimates = revised;
            project = known;
            progress = happened;
            offPlan = true;
            SolverSpec.requireFit(planning.solver(), known);
            return this;
        }

        @Override
        public Decision decide(int time, int[] finished) {
            progress.advance(time, finished);
            if (offPlan
                    || Arrays.stream(finished).anyMatch(activity -> time != schedule[activity] + estimates[activity])) {
                offPlan = false;
                int[] before = estimates;
                estimates = new int[before.length];
                Arrays.setAll(estimates, activity -> progress.duration(activity, before[activity]));
                Solution repair = planning.solver()
                        .solve(SolveRequest.of(
                                        Outages.ahead(project, progress, estimates), estimates, planning.repair())
                                .withFixedStarts(progress.starts(), time)
                                .withWarmStart(schedule)
                                .withSeed(planning.seed() + time));
                if (!repair.hasSchedule()) {
                    return Decision.giveUp(
                            repair.status() == Solution.Status.INFEASIBLE ? "repair-infeasible" : "repair-not-found");
                }
                schedule = repair.starts();
                int[] ahead = new int[schedule.length];
                Arrays.setAll(ahead, activity -> progress.hasStarted(activity) ? -1 : schedule[activity]);
                timetable = new Timetable(ahead);
            }
            return progress.apply(timetable.decide(time, finished));
        }
    }
}
