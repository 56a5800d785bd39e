package org.maxlag.solver.modes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Profile;
import org.maxlag.solver.modes.ModalProblem.Link;

/**
 * Turns any order of the activities, with an option for each, into starts: serial generation with unscheduling, on the lags
 * themselves, as those change with the modes. An activity first pulls in front of it whatever has to start before it. Until the
 * budget is spent, the result depends on the arguments alone. A call allocates nothing.
 */
public final class ModalDecoder {
    /** The meter is read after so many placements, which a small project does not reach. */
    private static final int PLACEMENTS_PER_LOOK = 1024;

    private static final int STEPS_PER_PLACEMENT = 15;

    /** The schedule of the last order, if that was placed whole. */
    public final int[] starts;

    private final ModalProblem problem;
    private final Meter meter;
    private final Profile[] profiles;
    private final Link[][] into;
    private final Link[][] from;
    private final Adjacency predecessors;
    private final int[] sequence;
    /** The place of each activity in the sequence. */
    private final int[] position;

    private final int[] release;
    private final int[] path;
    private final int[] cursor;
    private int placed;

    public ModalDecoder(ModalProblem problem, Meter meter) {
        this.meter = meter;
        this.problem = problem;
        int[][] demands = Stream.concat(
                        Arrays.stream(problem.demands), problem.outages.stream().map(ModalProblem.Away::demands))
                .toArray(int[][]::new);
        int longest = Arrays.stream(problem.durations).max().orElseThrow();
        profiles = Profile.allOf(demands, problem.capacities, problem.horizon + longest, longest, 1)
                .toArray(Profile[]::new);
        for (int index = 0; index < problem.outages.size(); index++) {
            ModalProblem.Away away = problem.outages.get(index);
            load(problem.demands.length + index, away.from(), away.length(), 1);
        }
        into = between(problem.linksInto);
        from = between(problem.linksFrom);
        Arcs sure = new Arcs(problem.size);
        Arrays.stream(into)
                .flatMap(Arrays::stream)
                .filter(link -> problem.leastGap(link, problem.options[link.from()], problem.options[link.to()]) >= 0)
                .forEach(link -> sure.add(link.from(), link.to(), 0));
        predecessors = Adjacency.incoming(problem.size, sure);
        starts = new int[problem.size];
        sequence = new int[problem.size];
        position = new int[problem.size];
        release = new int[problem.size];
        path = new int[problem.size];
        cursor = new int[problem.size];
    }

    private static Link[][] between(List<List<Link>> links) {
        return links.stream()
                .map(own ->
                        own.stream().filter(link -> link.from() != link.to()).toArray(Link[]::new))
                .toArray(Link[][]::new);
    }

    /** How many activities could not be placed. With 0, {@link #starts} meets all but the budgets. */
    public int decode(int[] order, int[] chosen) {
        arrange(order);
        System.arraycopy(problem.release, 0, release, 0, release.length);
        int furthest = 0;
        int placements = 0;
        for (int retreats = 10 + 2 * problem.size;
                placed < sequence.length && retreats >= 0 && !isOutOfTime(++placements); ) {
            int activity = sequence[placed];
            int latest = Math.min(
                    problem.latestStart[activity], problem.deadline[activity] - problem.durations[chosen[activity]]);
            int start = earliestFit(chosen[activity], earliestByLags(activity, chosen), latest);
            if (start > latest) {
                break;
            }
            int firstLate = delayThoseBefore(activity, start, chosen);
            if (firstLate < placed) {
                unplaceFrom(firstLate, chosen);
                retreats--;
            } else {
                starts[activity] = start;
                load(chosen[activity], start, problem.durations[chosen[activity]], 1);
                furthest = Math.max(furthest, ++placed);
            }
        }
        unplaceFrom(0, chosen);
        return sequence.length - furthest;
    }

    /** The caller counts one placement of each activity. */
    private boolean isOutOfTime(int placements) {
        if (placements % PLACEMENTS_PER_LOOK != 0) {
            return false;
        }
        meter.charge(placements > problem.size ? STEPS_PER_PLACEMENT * PLACEMENTS_PER_LOOK : 0);
        return meter.isSpent();
    }

    /** Depth first through the predecessors, which also cuts any cycle among them. */
    private void arrange(int[] order) {
        Arrays.fill(cursor, -1);
        int count = 0;
        for (int root : order) {
            path[0] = root;
            for (int depth = cursor[root] < 0 ? 0 : -1; depth >= 0; ) {
                int activity = path[depth];
                cursor[activity] = Math.max(cursor[activity], predecessors.first[activity]);
                if (cursor[activity] == predecessors.first[activity + 1]) {
                    position[activity] = count;
                    sequence[count++] = activity;
                    depth--;
                } else {
                    int before = predecessors.neighbour[cursor[activity]++];
                    if (cursor[before] < 0) {
                        path[++depth] = before;
                    }
                }
            }
        }
    }

    private int earliestByLags(int activity, int[] chosen) {
        int earliest = release[activity];
        for (Link link : into[activity]) {
            if (position[link.from()] < placed) {
                earliest = Math.max(
                        earliest, starts[link.from()] + problem.gap(link, chosen[link.from()], chosen[activity]));
            }
        }
        return earliest;
    }

    private int earliestFit(int option, int earliest, int latest) {
        int start = earliest;
        for (int index = 0, agreed = 0;
                agreed < profiles.length && start <= latest;
                index = index + 1 == profiles.length ? 0 : index + 1) {
            int fit = profiles[index].earliestFit(option, problem.durations[option], start, latest);
            agreed = fit == start ? agreed + 1 : 1;
            start = fit;
        }
        return start;
    }

    /** Gives a later release to the placed activities that this start is too late for, and the place of the first. */
    private int delayThoseBefore(int activity, int start, int[] chosen) {
        int first = placed;
        for (Link link : from[activity]) {
            int needed = start + problem.gap(link, chosen[activity], chosen[link.to()]);
            if (position[link.to()] < placed && needed > starts[link.to()]) {
                release[link.to()] = needed;
                first = Math.min(first, position[link.to()]);
            }
        }
        return first;
    }

    private void unplaceFrom(int first, int[] chosen) {
        while (placed > first) {
            int activity = sequence[--placed];
            load(chosen[activity], starts[activity], problem.durations[chosen[activity]], -1);
        }
    }

    private void load(int option, int start, int length, int sign) {
        for (Profile profile : profiles) {
            profile.load(option, start, start + length, sign);
        }
    }
}
