package org.maxlag.method.baseline;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.eclipse.collections.api.list.primitive.IntList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.LastUsers;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Adjacency;
import org.maxlag.method.Demands;
import org.maxlag.method.Precedences;
import org.maxlag.project.Activity;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/**
 * One run of {@link Rule}. Where maximal lags or deadlines are at stake, an activity also waits for the start that they imply under the mean
 * durations, and one whose latest start is near goes before all others.
 */
final class RulePolicy implements Policy {
    /** An activity is urgent if its latest start is within so many mean durations. */
    private static final int URGENT_WITHIN = 4;

    private final Project project;
    private final Progress progress;
    private final @Nullable Projection projection;
    private final LastUsers lastUsers;
    private final int[] ranks;
    private final int urgentWithin;

    private final Adjacency lags;

    private final int[] pending;
    private final int[] readyAt;
    private final int[] free;

    /** What has not started, and waits for no other activity. */
    private final IntArrayList released = new IntArrayList();

    private int running;

    RulePolicy(Project project, Progress progress, Precedences precedences, int[] means, int[] ranks) {
        this.project = project;
        this.ranks = ranks;
        this.progress = progress;
        lastUsers = new LastUsers(project, progress);
        projection = precedences.isAnythingAtStake() ? new Projection(project, project.lags(), means, progress) : null;
        urgentWithin = (int) (URGENT_WITHIN * Arrays.stream(means).average().orElseThrow());
        lags = precedences.byPoint();
        pending = lags.arrivals();
        readyAt = project.activities().stream().mapToInt(Activity::release).toArray();
        free = project.resources().stream().mapToInt(Resource::capacity).toArray();
        IntStream.range(0, project.size())
                .filter(activity -> pending[activity] == 0)
                .forEach(released::add);
    }

    @Override
    public Decision decide(int time, int[] finished) {
        lastUsers.note(finished, progress);
        for (int activity : finished) {
            take(activity, -1);

            passOn(2 * activity + 1);
        }
        Projection.Earliest implied =
                projection == null ? new Projection.Earliest(readyAt, Decision.NEVER) : projection.earliest();
        IntArrayList starting = new IntArrayList();
        for (int next = best(implied.starts(), starting); next >= 0; next = best(implied.starts(), starting)) {

            starting.add(next);
            released.remove(next);
            take(next, 1);
            passOn(2 * next);
        }
        int wakeAt = released.collectInt(
                        activity -> readyAt(activity) > time ? readyAt(activity) : Decision.NEVER, new IntArrayList())
                .minIfEmpty(Decision.NEVER);
        boolean neverFits = running == 0 && !released.allSatisfy(this::fits);
        return neverFits
                ? Decision.giveUp("capacity")
                : Decision.start(starting.toArray(), Math.min(wakeAt, implied.wakeAt()));
    }

    /** The next activity to start now, or -1. */
    private int best(int[] implied, IntList starting) {
        IntList possible = released.select(
                activity -> Math.max(readyAt(activity), implied[activity]) <= progress.now() && fits(activity));
        int[] latest = projection == null || possible.size() < 2 ? null : projection.latest(starting);
        long best = Long.MAX_VALUE;
        int chosen = -1;
        for (int activity : possible.toArray()) {
            int slack = latest == null ? urgentWithin : Math.min(urgentWithin, latest[activity] - progress.now());
            long key = (long) slack << Integer.SIZE | ranks[activity];
            chosen = key < best ? activity : chosen;
            best = Math.min(best, key);
        }
        return chosen;
    }

    private int readyAt(int activity) {
        return Math.max(readyAt[activity], lastUsers.readyAt(activity));
    }

    private int demand(int activity, int resource) {
        return Demands.of(project, activity, resource);
    }

    private boolean fits(int activity) {
        for (int resource = 0; resource < free.length; resource++) {
            if (demand(activity, resource) > free[resource]) {
                return false;
            }
        }
        return true;
    }

    private void take(int activity, int sign) {
        running += sign;
        Arrays.setAll(free, resource -> free[resource] - sign * demand(activity, resource));
    }

    private void passOn(int point) {
        for (int slot = lags.first[point]; slot < lags.first[point + 1]; slot++) {
            int next = lags.neighbour[slot];
            readyAt[next] = Math.max(readyAt[next], progress.now() + lags.weight[slot]);
            if (--pending[next] == 0) {
                released.add(next);
            }
        }
    }
}
