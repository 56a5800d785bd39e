package org.maxlag.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;

/** Earliest RTE* with objects and maps: at each step it looks at every point anew and takes the one that is due first. */
public final class PlainExecutor {
    private final int points;
    private final List<Stnu.Link> links;
    private final Map<Integer, Integer> linkEndingAt = new HashMap<>();
    private final Map<Integer, List<Stnu.Edge>> edgesFrom;
    private final Map<Integer, List<Stnu.Wait>> waitsOf;

    public PlainExecutor(Dispatchable dispatchable) {
        Stnu network = dispatchable.network();
        points = network.pointCount();
        links = network.links();
        IntStream.range(0, links.size())
                .forEach(link -> linkEndingAt.put(links.get(link).contingent(), link));
        edgesFrom = network.edges().stream().collect(Collectors.groupingBy(Stnu.Edge::from));
        waitsOf = network.waits().stream().collect(Collectors.groupingBy(Stnu.Wait::point));
    }

    /** The time of each point, given the duration of each link. */
    public Map<Integer, Integer> run(int[] durations) {
        Map<Integer, Integer> times = new HashMap<>();
        int now = 0;
        while (times.size() < points) {
            int next = -1;
            int nextTime = Integer.MAX_VALUE;
            for (int point = 0; point < points; point++) {
                int due = times.containsKey(point) ? Integer.MAX_VALUE : dueTime(point, times, durations);
                if (due < nextTime) {
                    next = point;
                    nextTime = due;
                }
            }
            now = Math.max(now, nextTime);
            times.put(next, now);
        }
        return times;
    }

    /** {@code MAX_VALUE} while the point is not enabled. */
    private int dueTime(int point, Map<Integer, Integer> times, int[] durations) {
        Integer ending = linkEndingAt.get(point);
        if (ending != null) {
            return after(times, links.get(ending).activation(), durations[ending]);
        }
        int due = 0;
        for (Stnu.Edge edge : edgesFrom.getOrDefault(point, List.of())) {
            if (edge.weight() < 0) {
                due = Math.max(due, after(times, edge.to(), -edge.weight()));
            }
        }
        for (Stnu.Wait wait : waitsOf.getOrDefault(point, List.of())) {
            Stnu.Link link = links.get(wait.link());
            if (!times.containsKey(link.contingent())) {
                due = Math.max(due, after(times, link.activation(), wait.length()));
            }
        }
        return due;
    }

    private static int after(Map<Integer, Integer> times, int point, int delay) {
        Integer time = times.get(point);
        return time == null ? Integer.MAX_VALUE : time + delay;
    }
}
