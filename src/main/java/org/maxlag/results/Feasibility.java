package org.maxlag.results;

import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.maxlag.statistics.Estimate;

/**
 * One method in one group.
 *
 * @param gap over the feasible runs, makespan / perfect makespan - 1
 * @param abovePath likewise, makespan / critical path - 1
 * @param objective its mean over the feasible runs; by default that is the makespan
 * @param offline the seconds to plan, over the feasible runs
 * @param online the seconds to decide during a run, likewise
 * @param robustInstances the instances on which at most a share α of the runs failed
 * @param robustMakespan the mean α-robust makespan of those instances
 * @param causes how many runs failed for each cause
 */
public record Feasibility(
        String method,
        int samples,
        int feasible,
        Estimate ratio,
        Estimate gap,
        Estimate abovePath,
        Estimate objective,
        Estimate offline,
        Estimate online,
        int robustInstances,
        double robustMakespan,
        ObjectIntMap<String> causes) {
    /** The causes with their counts, the most frequent first and then by alphabet. */
    public List<String> causesMostFirst() {
        return causes.keysView()
                .toSortedList(Comparator.<String>comparingInt(cause -> -causes.get(cause))
                        .thenComparing(Comparator.naturalOrder()))
                .collect(cause -> cause + " " + causes.get(cause));
    }
}
