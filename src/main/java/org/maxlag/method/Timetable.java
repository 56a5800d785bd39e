package org.maxlag.method;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Sorting;
import org.maxlag.internal.Internal;

/** Starts each activity at its planned time, and looks at nothing else. */
@Internal
public final class Timetable implements Policy {
    private final int[] starts;
    private final int[] order;
    private int next;

    /** For what has not started. */
    public static Timetable ahead(int[] starts, Progress progress) {
        return new Timetable(IntStream.range(0, starts.length)
                .map(activity -> progress.hasStarted(activity) ? -1 : starts[activity])
                .toArray());
    }

    /** Activities with a negative start are left out. */
    Timetable(int[] starts) {
        this.starts = starts;
        order = Sorting.indicesBy(starts);
        while (next < order.length && starts[order[next]] < 0) {
            next++;
        }
    }

    @Override
    public Decision decide(int time, int[] finished) {
        int first = next;
        while (next < order.length && starts[order[next]] <= time) {
            next++;
        }
        return Decision.start(
                Arrays.copyOfRange(order, first, next), next < order.length ? starts[order[next]] : Decision.NEVER);
    }
}
