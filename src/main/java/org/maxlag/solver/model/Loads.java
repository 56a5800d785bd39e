package org.maxlag.solver.model;

/** What is placed so far, on all {@link Timeline}s whose scenario is not waived. */
public final class Loads {
    private final Timeline[] all;
    private final Timeline[] counted;
    private int count;

    public Loads(Problem problem) {
        all = Timeline.allOf(problem);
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
            int fit = counted[index].earliestFit(activity, start, limit);
            agreed = fit == start ? agreed + 1 : 1;
            start = fit;
        }
        return start;
    }

    public void add(int activity, int start) {
        for (int index = 0; index < count; index++) {
            counted[index].load(activity, start, 1);
        }
    }

    public void remove(int activity, int start) {
        for (int index = 0; index < count; index++) {
            counted[index].load(activity, start, -1);
        }
    }
}
