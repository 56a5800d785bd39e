package org.maxlag.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Sorting;
import org.maxlag.packing.Structures;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.SetUpTimes;
import org.maxlag.project.Validator;

/**
 * The activities that decided when a run ended. Those are the ones that ended last, and whatever a critical one waited for last: the source
 * of a lag, or the end of an activity on one of its resources, with any set-up. Where several came at once, all count.
 */
final class Criticality {
    private final Project project;
    private final Structures structures;

    /** By resource, the activities that need it. */
    private final int[][] users;

    Criticality(Project project) {
        this.project = project;
        structures = new Structures(project.size(), project.lags(), lag -> false);
        users = IntStream.range(0, project.resources().size())
                .mapToObj(resource -> IntStream.range(0, project.size())
                        .filter(activity -> project.demand(activity, resource) > 0)
                        .toArray())
                .toArray(int[][]::new);
    }

    BitSet of(int[] starts, int[] durations) {
        int[] ends = IntStream.range(0, starts.length)
                .map(activity -> starts[activity] + durations[activity])
                .toArray();
        int[][] byEnd = Arrays.stream(users)
                .map(all -> Sorting.sortedBy(
                        Arrays.stream(all)
                                .filter(activity -> durations[activity] > 0)
                                .toArray(),
                        ends))
                .toArray(int[][]::new);
        int[][] endTimes =
                Arrays.stream(byEnd).map(order -> Sorting.gather(ends, order)).toArray(int[][]::new);
        int makespan = Validator.makespan(starts, durations);
        BitSet critical = new BitSet();
        IntArrayList open = new IntArrayList();
        IntStream.range(0, starts.length)
                .filter(activity -> ends[activity] == makespan)
                .forEach(open::add);
        while (!open.isEmpty()) {
            int activity = open.removeAtIndex(open.size() - 1);
            if (!critical.get(activity)) {
                critical.set(activity);
                Causes causes = new Causes(project.activity(activity).release());
                for (Lag lag : structures.lagsInto(activity)) {
                    int happened = (lag.fromAnchor() == Lag.Anchor.END ? ends : starts)[lag.from()];
                    int allowed = starts[lag.from()] + lag.betweenStarts(durations);
                    // A maximal lag is counted from what comes later, and holds an activity up only if it is tight.
                    if (happened <= starts[activity] || allowed == starts[activity]) {
                        causes.offer(lag.from(), allowed);
                    }
                }
                for (int resource = 0; resource < users.length && durations[activity] > 0; resource++) {
                    if (project.demand(activity, resource) > 0) {
                        SetUpTimes table = SetUpTimes.of(project.resources().get(resource));
                        causes.offerLastEnds(
                                byEnd[resource],
                                endTimes[resource],
                                starts[activity],
                                before -> table.time(project.activity(before), project.activity(activity)));
                    }
                }
                open.addAll(causes.last);
            }
        }
        return critical;
    }

    /** What let one activity start latest. */
    private static final class Causes {
        final IntArrayList last = new IntArrayList();
        private int time;

        Causes(int release) {
            time = release;
        }

        void offer(int activity, int allowed) {
            if (allowed > time) {
                last.clear();
                time = allowed;
            }
            if (allowed == time) {
                last.add(activity);
            }
        }

        void offerLastEnds(int[] activities, int[] ends, int start, IntUnaryOperator changeover) {
            int found = Arrays.binarySearch(ends, start + 1);
            int latest = found >= 0 ? found : -found - 2;
            while (latest >= 0 && ends[latest] > start) {
                latest--;
            }
            for (int index = latest; index >= 0 && ends[index] == ends[latest]; index--) {
                offer(activities[index], ends[index] + changeover.applyAsInt(activities[index]));
            }
        }
    }
}
