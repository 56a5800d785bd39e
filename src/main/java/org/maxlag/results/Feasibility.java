package org.maxlag.results;

import org.eclipse.collections.api.map.primitive.ObjectIntMap;

/**
 * One method in one group.
 *
 * @param gap over the feasible runs, makespan / perfect makespan - 1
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
        int robustInstances,
        double robustMakespan,
        ObjectIntMap<String> causes) {}
