package org.maxlag.solver.model;

import java.util.Arrays;

/** What is placed so far, on the {@link PackedProfile}s of every scenario that is not waived. */
public final class Loads {
    private record Timeline(int scenario, int[] durations, PackedProfile profile) {}

    private final Timeline[] all;
    private final Timeline[] counted;
    private int count;

    public Loads(Problem problem) {
        int longest = Arrays.stream(problem.longest).max().orElse(0);
        all = Arrays.stream(problem.binding)
                .boxed()
                .flatMap(scenario -> PackedProfile.allOf(
                                problem.demands,
                                problem.capacities,
                                problem.horizon + longest,
                                longest,
                                problem.binding.length)
                        .stream()
                        .map(profile -> new Timeline(scenario, problem.durations[scenario], profile)))
                .toArray(Timeline[]::new);
        counted = all.clone();
        count = all.length;
    }

    /** May be called only while nothing is placed. */
    public void waive(boolean[] waived) {
        count = 0;
        for (Timeline timeline : all) {
            if (!waived[timeline.scenario]) {
                counted[count++] = timeline;
            }
        }
    }

    /** The first start from {@code from} on that fits everywhere; above {@code limit} if none up to there does. */
    public int earliestFit(int activity, int from, int limit) {
        int start = from;
        for (int index = 0, agreed = 0; agreed < count && start <= limit; index = index + 1 == count ? 0 : index + 1) {
            Timeline timeline = counted[index];
            int fit = timeline.profile.earliestFit(activity, timeline.durations[activity], start, limit);
            agreed = fit == start ? agreed + 1 : 1;
            start = fit;
        }
        return start;
    }

    /** The last start up to {@code from} that fits everywhere; below {@code limit} if none down to there does. */
    public int latestFit(int activity, int from, int limit) {
        int start = from;
        for (int index = 0, agreed = 0; agreed < count && start >= limit; index = index + 1 == count ? 0 : index + 1) {
            Timeline timeline = counted[index];
            int duration = timeline.durations[activity];
            int fit = timeline.profile.firstClash(activity, start, start + duration) - duration;
            agreed = fit >= start ? agreed + 1 : 0;
            start = Math.min(start, fit);
        }
        return start;
    }

    public void add(int activity, int start) {
        load(activity, start, 1);
    }

    public void remove(int activity, int start) {
        load(activity, start, -1);
    }

    private void load(int activity, int start, int sign) {
        for (int index = 0; index < count; index++) {
            Timeline timeline = counted[index];
            timeline.profile.load(activity, start, start + timeline.durations[activity], sign);
        }
    }
}
