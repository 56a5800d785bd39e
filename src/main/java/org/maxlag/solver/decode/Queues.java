package org.maxlag.solver.decode;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.model.Successions;

/**
 * The activities that have been placed on each resource with set-up times. A further one goes after the last, never into a gap. So the order says
 * who are neighbours, and no schedule is out of reach, even if an activity is needed only to part two others.
 */
final class Queues {
    private final Problem problem;
    private final Successions lines;

    /** By scenario and line. */
    private final IntArrayList[][] placed;

    private int[] scenarios;

    Queues(Problem problem) {
        this.problem = problem;
        lines = problem.successions;
        scenarios = problem.binding;
        placed = new IntArrayList[problem.durations.length][lines.resources.length];
        Arrays.stream(placed).forEach(row -> Arrays.setAll(row, line -> new IntArrayList()));
    }

    /** Whether an activity can be on a line whatever its mode, and so has to be in the order even if its start is fixed. */
    boolean concerns(int activity) {
        return IntStream.range(0, lines.resources.length)
                .anyMatch(line -> lines.uses(problem, line, activity, activity, problem.longest));
    }

    /** May be called only while nothing is placed. */
    void waive(boolean[] waived) {
        scenarios = Arrays.stream(problem.binding)
                .filter(scenario -> !waived[scenario])
                .toArray();
    }

    /** The starts and rows are by activity. */
    int earliest(int activity, int from, int[] starts, int[] rows) {
        int earliest = from;
        for (int scenario : scenarios) {
            int[] durations = problem.durations[scenario];
            for (int line = 0; line < lines.resources.length; line++) {
                if (!placed[scenario][line].isEmpty()
                        && lines.uses(problem, line, activity, rows[activity], durations)) {
                    int last = placed[scenario][line].getLast();
                    earliest =
                            Math.max(earliest, starts[last] + durations[rows[last]] + lines.gap(line, last, activity));
                }
            }
        }
        return earliest;
    }

    /** Adds an activity, or takes the one that was added last away again. */
    void note(int activity, int row, boolean adds) {
        for (int scenario : scenarios) {
            for (int line = 0; line < lines.resources.length; line++) {
                IntArrayList queue = placed[scenario][line];
                if (lines.uses(problem, line, activity, row, problem.durations[scenario])) {
                    if (adds) {
                        queue.add(activity);
                    } else {
                        queue.removeAtIndex(queue.size() - 1);
                    }
                }
            }
        }
    }
}
