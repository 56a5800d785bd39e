package org.maxlag.solver;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.internal.Internal;
import org.maxlag.project.Activity;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;

/** A project's {@link Objective} in the form that searches work with. The exact backends have it as constraints, in {@code Terms}. */
@Internal
public final class Costs {
    /** For a part of a project, of which it is only asked whether it has a schedule. */
    public static final Costs NONE = new Costs(Objective.MAKESPAN, List.of());

    /** Whether the cost is just the makespan. */
    public final boolean isMakespan;

    public final long perMakespan;

    /** The activities whose own ends count. */
    public final int[] costly;

    /** By activity. The due date is {@link Activity#NO_DUE_DATE} unless missing it costs something. */
    public final int[] due;

    /** By activity, the cost of a unit of tardiness, of being late at all, and of a unit of its end. */
    public final long[] perTardiness;

    public final long[] perLate;
    public final long[] perEnd;

    private final int size;

    public Costs(Project project) {
        this(project.objective(), project.activities());
    }

    private Costs(Objective objective, List<Activity> activities) {
        size = activities.size();
        isMakespan = objective.isMakespan();
        perMakespan = objective.makespan();
        due = new int[size];
        perTardiness = new long[size];
        perLate = new long[size];
        perEnd = new long[size];
        for (int activity = 0; activity < size; activity++) {
            Activity own = activities.get(activity);
            long weightIfDue = own.hasDueDate() ? own.weight() : 0;
            due[activity] = objective.usesDueDates() && weightIfDue > 0 ? own.due() : Activity.NO_DUE_DATE;
            perTardiness[activity] = weightIfDue * objective.tardiness();
            perLate[activity] = weightIfDue * objective.late();
            perEnd[activity] = (long) own.weight() * objective.completion();
        }
        costly = IntStream.range(0, size)
                .filter(activity -> (perTardiness[activity] | perLate[activity] | perEnd[activity]) > 0)
                .toArray();
    }

    /** The latest end among so many activities. */
    public static int makespan(int[] starts, int[] durations, int count) {
        int end = 0;
        for (int activity = 0; activity < count; activity++) {
            end = Math.max(end, starts[activity] + durations[activity]);
        }
        return end;
    }

    /** The latest due date that counts, or 0. */
    public int lastDue() {
        return Arrays.stream(due)
                .filter(date -> date != Activity.NO_DUE_DATE)
                .max()
                .orElse(0);
    }

    /** What an activity's end adds. */
    public long ofEnd(int activity, int end) {
        return perEnd[activity] * end
                + (end > due[activity] ? perLate[activity] + perTardiness[activity] * (end - due[activity]) : 0);
    }

    /** What one more unit of time would add to that. */
    public long slopeAt(int activity, int end) {
        return ofEnd(activity, end + 1) - ofEnd(activity, end);
    }

    /** All but the makespan's part. */
    public long ofEnds(int[] starts, int[] durations) {
        long cost = 0;
        for (int activity : costly) {
            cost += ofEnd(activity, starts[activity] + durations[activity]);
        }
        return cost;
    }

    public long of(int[] starts, int[] durations) {
        return perMakespan * makespan(starts, durations, size) + ofEnds(starts, durations);
    }

    /** The sum over some scenarios, which unlike their mean is a whole number. */
    public long of(int[] starts, int[][] scenarios) {
        long cost = 0;
        for (int[] durations : scenarios) {
            cost += of(starts, durations);
        }
        return cost;
    }

    /** That sum by the terms of {@link Objective#TERMS}. */
    public long[] byTerm(int[] starts, int[][] scenarios) {
        long[] terms = new long[Objective.TERMS.size()];
        for (int[] durations : scenarios) {
            terms[0] += perMakespan * makespan(starts, durations, size);
            for (int activity : costly) {
                int end = starts[activity] + durations[activity];
                terms[1] += perTardiness[activity] * Math.max(0, end - due[activity]);
                terms[2] += end > due[activity] ? perLate[activity] : 0;
                terms[3] += perEnd[activity] * end;
            }
        }
        return terms;
    }

    /** The answer that a schedule of the request gives. */
    public Solution solution(int[] starts, int[][] scenarios, double lowerBound) {
        return Solution.of(
                Arrays.copyOf(starts, size),
                Arrays.stream(scenarios)
                                .mapToLong(durations -> makespan(starts, durations, size))
                                .sum()
                        / (double) scenarios.length,
                (double) of(starts, scenarios) / scenarios.length,
                lowerBound);
    }
}
