package org.maxlag.crosscheck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;

/** Earliest RTE* with objects and maps: after each event it looks at every point anew, for the one that is due first. */
final class PlainExecutor implements RteExecutor {
    private static final int NEVER = EarliestDispatcher.NEVER;

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public boolean isEarliest() {
        return true;
    }

    @Override
    public Runs prepare(Dispatchable form) {
        return new Nature(form.network(), new Run(form.network()));
    }

    @Override
    public Optional<Events> prepareEvents(Dispatchable form) {
        return Optional.of(new Run(form.network()));
    }

    private static final class Run implements Events {
        private final List<Stnu.Link> links;
        private final List<Integer> executable;
        private final Map<Integer, List<Stnu.Edge>> edgesFrom;
        private final Map<Integer, List<Stnu.Wait>> waitsOf;
        private final Map<Integer, Integer> times = new HashMap<>();
        private int next;
        private int nextTime;

        Run(Stnu network) {
            links = network.links();
            Set<Integer> contingent = links.stream().map(Stnu.Link::contingent).collect(Collectors.toSet());
            executable = IntStream.range(0, network.pointCount())
                    .filter(point -> !contingent.contains(point))
                    .boxed()
                    .toList();
            edgesFrom = network.edges().stream().collect(Collectors.groupingBy(Stnu.Edge::from));
            waitsOf = network.waits().stream().collect(Collectors.groupingBy(Stnu.Wait::point));
        }

        @Override
        public void reset() {
            times.clear();
            next = Stnu.ORIGIN;
            nextTime = 0;
        }

        @Override
        public int nextTime() {
            return nextTime;
        }

        @Override
        public int executeNext(int now) {
            int point = next;
            observe(point, now);
            return point;
        }

        @Override
        public void observe(int point, int now) {
            times.put(point, now);
            nextTime = NEVER;
            for (int other : executable) {
                int due = times.containsKey(other) ? NEVER : dueTime(other);
                if (due < nextTime) {
                    next = other;
                    nextTime = due;
                }
            }
            nextTime = Math.max(now, nextTime);
        }

        /** {@code NEVER} while the point is not enabled. */
        private int dueTime(int point) {
            int due = 0;
            for (Stnu.Edge edge : edgesFrom.getOrDefault(point, List.of())) {
                if (edge.weight() < 0) {
                    due = Math.max(due, after(edge.to(), -edge.weight()));
                }
            }
            for (Stnu.Wait wait : waitsOf.getOrDefault(point, List.of())) {
                Stnu.Link link = links.get(wait.link());
                if (!times.containsKey(link.contingent())) {
                    due = Math.max(due, after(link.activation(), wait.length()));
                }
            }
            return due;
        }

        private int after(int point, int delay) {
            Integer time = times.get(point);
            return time == null ? NEVER : time + delay;
        }
    }
}
