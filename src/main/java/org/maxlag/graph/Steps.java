package org.maxlag.graph;

import java.util.Arrays;

/** A load over time, as one value for each change. The first step begins before every time, the last holds nothing, and neighbours differ. */
public final class Steps {
    /** When each step begins, and what it holds. The arrays are replaced as they grow. */
    public int[] times;

    public long[] loads;
    public int count = 1;

    /** Allocates nothing more for so many steps. */
    public Steps(int capacity) {
        times = new int[Math.max(2, capacity)];
        loads = new long[times.length];
        times[0] = Integer.MIN_VALUE;
    }

    public int stepAt(int time) {
        int found = Arrays.binarySearch(times, 0, count, time);
        return found >= 0 ? found : -found - 2;
    }

    /** Adds to the load within a range that is not empty, and gives about the first step that has changed, by which to count the work. */
    public int add(int from, int to, long amount) {
        int first = split(from);
        int last = split(to);
        for (int step = first; step < last; step++) {
            loads[step] += amount;
        }
        dropIfLevel(last);
        dropIfLevel(first);
        return first;
    }

    /** Lowers every load to a limit. */
    public void cap(long limit) {
        int kept = 1;
        for (int step = 1; step < count; step++) {
            times[kept] = times[step];
            loads[kept] = Math.min(loads[step], limit);
            kept += loads[kept] == loads[kept - 1] ? 0 : 1;
        }
        count = kept;
    }

    private int split(int time) {
        int step = stepAt(time);
        if (times[step] < time) {
            if (count == times.length) {
                times = Arrays.copyOf(times, 2 * count);
                loads = Arrays.copyOf(loads, 2 * count);
            }
            shift(step, 1);
            times[++step] = time;
        }
        return step;
    }

    private void dropIfLevel(int step) {
        if (loads[step] == loads[step - 1]) {
            shift(step + 1, -1);
        }
    }

    private void shift(int from, int by) {
        System.arraycopy(times, from, times, from + by, count - from);
        System.arraycopy(loads, from, loads, from + by, count - from);
        count += by;
    }
}
