package org.maxlag.method.lookahead;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.execution.LastUsers;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.BitFields;
import org.maxlag.method.Demands;
import org.maxlag.method.Precedences;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** A project and the present state of its run, in the arrays from which every {@link Simulation} sets out. */
final class Situation {
    final Project project;
    final int size;
    final Precedences precedences;
    final BitFields fields;

    /** By activity, in the words of the fields. */
    final long[] demands;

    /** See {@link Precedences#byPoint}. */
    final Adjacency lags;

    /** Whether an activity can have to wait when all that it follows has happened. */
    final boolean hasDelays;

    final LastUsers lastUsers;

    int now;
    int startedCount;
    final long[] free;
    final int[] starts;
    final int[] ends;

    /** By activity, the lags into it that have still to begin, and the earliest start that the others allow. */
    final int[] pending;

    final int[] readyAt;
    final IntArrayList running = new IntArrayList();

    /** What has not started, and waits for no other activity. */
    final IntArrayList released = new IntArrayList();

    /** No activity that takes time may need more of a resource than there is. */
    Situation(Project project) {
        this.project = project;
        size = project.size();
        precedences = new Precedences(project);
        fields = new BitFields(
                project.resources().stream().mapToInt(Resource::capacity).toArray());
        demands = new long[size * fields.words];
        lags = precedences.byPoint();
        hasDelays = precedences.waitedFor.stream().anyMatch(lag -> lag.minimum() > 0);
        lastUsers = new LastUsers(project, new Progress(size));
        free = new long[fields.words];
        starts = new int[size];
        ends = new int[size];
        pending = new int[size];
        readyAt = new int[size];
        for (int activity = 0; activity < size; activity++) {
            int row = activity;
            fields.pack(resource -> demand(row, resource), demands, row);
        }
    }

    private int demand(int activity, int resource) {
        return Demands.of(project, activity, resource);
    }

    void update(Progress progress) {
        now = progress.now();
        startedCount = progress.startedCount();
        running.clear();
        released.clear();
        for (int activity = 0; activity < size; activity++) {
            starts[activity] = progress.start(activity);
            ends[activity] = progress.end(activity);
            readyAt[activity] = project.activity(activity).release();
            // What has started never gets down to 0.
            pending[activity] = progress.hasStarted(activity) ? 1 : 0;
        }
        for (int node = 0; node < 2 * size; node++) {
            int time = (node % 2 == 0 ? starts : ends)[node / 2];
            for (int slot = lags.first[node]; slot < lags.first[node + 1]; slot++) {
                int next = lags.neighbour[slot];
                pending[next] += time < 0 ? 1 : 0;
                readyAt[next] = Math.max(readyAt[next], time < 0 ? 0 : time + lags.weight[slot]);
            }
        }
        for (int activity = 0; activity < size; activity++) {
            if (progress.isRunning(activity)) {
                running.add(activity);
            } else if (pending[activity] == 0) {
                released.add(activity);
            }
        }
        takeWhatRuns();
        lastUsers.setTo(progress);
    }

    /** A plant may have overloaded a resource. The last activities on it then count with less, so that no amount is negative. */
    private void takeWhatRuns() {
        int[] left = project.resources().stream().mapToInt(Resource::capacity).toArray();
        running.forEach(activity -> fields.pack(
                resource -> {
                    int taken = Math.min(left[resource], demand(activity, resource));
                    left[resource] -= taken;
                    return taken;
                },
                demands,
                activity));
        fields.pack(resource -> left[resource], free, 0);
        Arrays.setAll(free, word -> free[word] | fields.guards[word]);
    }
}
