package org.maxlag.method;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.maxlag.internal.Internal;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;

/** Each distribution as so many equally likely durations, in rising order, which are worked out once. For any number of threads. */
@Internal
public final class Strata {
    public static final int COUNT = 128;

    private final Map<Distribution, int[]> known = new ConcurrentHashMap<>();

    /** The array is shared: do not change it. */
    public int[] of(Distribution duration) {
        return known.computeIfAbsent(duration, unused -> {
            int[] strata = new int[COUNT];
            fill(duration, strata, 0, COUNT, duration.min(), duration.max());
            return strata;
        });
    }

    /** One bisection for all strata of a range, whose durations lie from {@code low} to {@code high}. */
    private static void fill(Distribution duration, int[] strata, int from, int to, int low, int high) {
        if (from == to || low == high) {
            Arrays.fill(strata, from, to, low);
            return;
        }
        int middle = (low + high) >>> 1;
        int split = Math.max(from, Math.min(to, (int) Math.round(duration.cdf(middle) * COUNT)));
        fill(duration, strata, from, split, low, middle);
        fill(duration, strata, split, to, middle + 1, high);
    }

    /** The same for the time that is left, given that an activity has run for so long and not finished. */
    public int[] remaining(Distribution duration, int elapsed) {
        int[] all = of(duration);
        int past = 0;
        while (past < COUNT && all[past] <= elapsed) {
            past++;
        }
        int[] left = new int[COUNT];
        if (past == COUNT) {
            Arrays.fill(left, Math.max(1, duration.quantile((1 + duration.cdf(elapsed)) / 2) - elapsed));
        }
        for (int stratum = 0; stratum < COUNT && past < COUNT; stratum++) {
            left[stratum] = all[past + (2 * stratum + 1) * (COUNT - past) / (2 * COUNT)] - elapsed;
        }
        return left;
    }

    /** The mean durations, rounded, and at least 1 for whatever may take time. */
    public int[] means(Project project) {
        return project.durations(duration -> Bounds.chainable(
                duration, (int) Math.round(Arrays.stream(of(duration)).average().orElseThrow())));
    }
}
