package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.temporal.Stnu;

/** Morris's 2014 check with objects, maps and recursion: slow, and short enough to be read against the paper. */
public final class PlainChecker {
    private record Reach(int point, int length) {}

    private final Stnu network;
    private final List<Stnu.Link> links;
    private final Map<Integer, Map<Integer, Integer>> edgesInto = new HashMap<>();
    private final Map<Integer, Stnu.Link> linkEndingAt = new HashMap<>();
    private final Set<Integer> started = new HashSet<>();
    private final Set<Integer> finished = new HashSet<>();

    /** The edges and waits that the searches have passed over, which make the network dispatchable. Null if only the verdict is wanted. */
    private final @Nullable Parts form;

    private long stepsLeft;

    /** Thrown when the steps are used up. */
    static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private PlainChecker(Stnu network, @Nullable Parts form, long steps) {
        this.network = network;
        this.form = form;
        stepsLeft = steps;
        links = network.links();
        network.edges().forEach(edge -> addEdge(edge.from(), edge.to(), edge.weight()));
        IntStream.range(1, network.pointCount()).forEach(point -> addEdge(point, Stnu.ORIGIN, 0));
        links.forEach(link -> linkEndingAt.put(link.contingent(), link));
    }

    /** Recurses as deep as the longest chain of negative edges. */
    public static boolean isControllable(Stnu network) {
        return new PlainChecker(network, null, Long.MAX_VALUE).run();
    }

    /** A dispatchable form; empty if the network is not controllable. */
    static Optional<Parts> form(Stnu network, long steps) {
        Parts form = new Parts(
                network.names(), network.links(), new ArrayList<>(network.edges()), new ArrayList<>(network.waits()));
        return Optional.of(form).filter(unused -> new PlainChecker(network, form, steps).run());
    }

    private boolean run() {
        return IntStream.range(0, network.pointCount()).allMatch(this::bypassNegativeEdgesInto);
    }

    private boolean bypassNegativeEdgesInto(int source) {
        if (!started.add(source)) {
            return finished.contains(source);
        }
        for (Stnu.Link link : links) {
            if (link.activation() == source && !search(source, upperCaseEdges(link), -link.lower(), link)) {
                return false;
            }
        }
        return search(source, new HashMap<>(edgesInto(source)), 0, null) && finished.add(source);
    }

    private Map<Integer, Integer> upperCaseEdges(Stnu.Link link) {
        Map<Integer, Integer> edges = new HashMap<>(Map.of(link.contingent(), -link.upper()));
        network.waits().stream()
                .filter(wait -> links.get(wait.link()).equals(link))
                .forEach(wait -> edges.merge(wait.point(), -Math.min(wait.length(), link.upper()), Math::min));
        return edges;
    }

    private boolean search(int source, Map<Integer, Integer> seeds, int limit, Stnu.@Nullable Link own) {
        PriorityQueue<Reach> queue = new PriorityQueue<>(Comparator.comparingInt(Reach::length));
        seeds.forEach((point, length) -> queue.add(new Reach(point, length)));
        Set<Integer> settled = new HashSet<>();
        while (!queue.isEmpty()) {
            Reach reach = queue.remove();
            if (--stepsLeft < 0) {
                throw new TooLong();
            }
            if (!settled.add(reach.point())) {
                continue;
            }
            if (form != null && reach.point() != source) {
                if (own != null && reach.length() < limit) {
                    form.waits().add(new Stnu.Wait(reach.point(), links.indexOf(own), -reach.length()));
                } else {
                    form.edges().add(new Stnu.Edge(reach.point(), source, reach.length()));
                }
            }
            if (reach.length() >= limit) {
                addEdge(reach.point(), source, reach.length());
                continue;
            }
            if (!bypassNegativeEdgesInto(reach.point())) {
                return false;
            }
            edgesInto(reach.point()).forEach((from, weight) -> {
                if (weight >= 0) {
                    queue.add(new Reach(from, reach.length() + weight));
                }
            });
            Stnu.Link link = linkEndingAt.get(reach.point());
            if (link != null && !link.equals(own)) {
                queue.add(new Reach(link.activation(), reach.length() + link.lower()));
            }
        }
        return true;
    }

    private Map<Integer, Integer> edgesInto(int point) {
        return edgesInto.computeIfAbsent(point, unused -> new HashMap<>());
    }

    private void addEdge(int from, int to, int weight) {
        edgesInto(to).merge(from, weight, Math::min);
    }
}
