package org.maxlag.method;

import java.util.Arrays;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Policy;
import org.maxlag.graph.Sorting;
import org.maxlag.internal.Internal;

/** Starts each activity at its planned time, and looks at nothing else. */
@Internal
public final class Timetable implements Policy {
    private final int[] starts;
    private final int[] order;
    private int next;

    /** Activities with a negative start are left out. */
    public Timetable(int[] starts) {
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
