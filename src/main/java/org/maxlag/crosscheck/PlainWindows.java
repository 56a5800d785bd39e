package org.maxlag.crosscheck;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.Stnu;

/** The windows of RTE* by their definition: each is worked out anew from the network and from what has happened. */
public final class PlainWindows {
    private static final int NEVER = EarliestDispatcher.NEVER;
    private static final int OPEN_WINDOW = 10;

    /** When each point that is past happened. */
    public final Map<Integer, Integer> times = new HashMap<>(Map.of(Stnu.ORIGIN, 0));

    private final Stnu network;
    private final List<Stnu.Edge> edges;
    private final List<Stnu.Link> links;
    private final List<Stnu.Wait> waits;

    public PlainWindows(Dispatchable form) {
        network = form.network();
        edges = network.edges();
        links = network.links();
        waits = network.waits();
    }

    private boolean isEnabled(int point) {
        return !times.containsKey(point)
                && links.stream().noneMatch(link -> link.contingent() == point)
                && edges.stream()
                        .allMatch(edge -> edge.from() != point || edge.weight() >= 0 || times.containsKey(edge.to()))
                && waits.stream()
                        .allMatch(wait -> wait.point() != point
                                || times.containsKey(links.get(wait.link()).activation()));
    }

    public int opens(int point, int now) {
        if (!isEnabled(point)) {
            return NEVER;
        }
        IntStream byEdges = edges.stream()
                .filter(edge -> edge.from() == point && times.containsKey(edge.to()))
                .mapToInt(edge -> timeOf(edge.to()) - edge.weight());
        IntStream byWaits = waits.stream()
                .filter(wait -> wait.point() == point
                        && !times.containsKey(links.get(wait.link()).contingent()))
                .mapToInt(wait -> timeOf(links.get(wait.link()).activation()) + wait.length());
        return IntStream.concat(byEdges, byWaits).reduce(now, Math::max);
    }

    public int closes(int point) {
        if (!isEnabled(point)) {
            return NEVER;
        }
        return edges.stream()
                .filter(edge -> edge.to() == point && times.containsKey(edge.from()))
                .mapToInt(edge -> timeOf(edge.from()) + edge.weight())
                .reduce(NEVER, Math::min);
    }

    /** Executes at the end of every window the point that can wait least, and of those the one with the lowest number. */
    public void runLatest(int[] durations) {
        for (int now = 0; times.size() < network.pointCount(); ) {
            int before = now;
            int opens = points().map(point -> opens(point, before)).reduce(NEVER, Math::min);
            int closes = points().map(this::closes).reduce(NEVER, Math::min);
            int chosen = opens == NEVER || closes != NEVER ? Math.max(opens, closes) : opens + OPEN_WINDOW;
            Optional<Integer> ending = IntStream.range(0, links.size())
                    .filter(link -> endOf(link, durations) <= chosen && endOf(link, durations) != NEVER)
                    .boxed()
                    .min(Comparator.comparingInt(link -> endOf(link, durations)));
            now = ending.map(link -> endOf(link, durations)).orElse(chosen);
            int point = ending.map(link -> links.get(link).contingent())
                    .or(() -> points().filter(one -> opens(one, before) <= chosen)
                            .boxed()
                            .min(Comparator.comparingInt(this::closes)))
                    .orElseThrow();
            times.put(point, now);
        }
    }

    private int endOf(int link, int[] durations) {
        boolean running = times.containsKey(links.get(link).activation())
                && !times.containsKey(links.get(link).contingent());
        return running ? timeOf(links.get(link).activation()) + durations[link] : NEVER;
    }

    private IntStream points() {
        return IntStream.range(0, network.pointCount());
    }

    public int timeOf(int point) {
        return times.getOrDefault(point, NEVER);
    }
}
