package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Stnu.Edge;
import org.maxlag.temporal.Stnu.Link;

/** The ordinary temporal network that is left when every link's duration is known, with Bellman and Ford's shortest paths. */
final class ProjectedNetwork {
    static final long NO_PATH = Long.MAX_VALUE;

    private final List<List<Edge>> edgesFrom;
    private long @Nullable [] earliest;
    private Edge @Nullable [] allEdges;

    /** Of all the given networks together, which have the same points and links. */
    ProjectedNetwork(int[] durations, Parts... networks) {
        this(networks[0].names().size());
        IntStream.range(1, edgesFrom.size()).forEach(point -> add(point, Stnu.ORIGIN, 0));
        List<Link> links = networks[0].links();
        for (int link = 0; link < durations.length; link++) {
            add(links.get(link).activation(), links.get(link).contingent(), durations[link]);
            add(links.get(link).contingent(), links.get(link).activation(), -durations[link]);
        }
        for (Parts network : networks) {
            network.edges().forEach(edge -> edgesFrom.get(edge.from()).add(edge));
            network.waits()
                    .forEach(wait -> add(
                            wait.point(),
                            links.get(wait.link()).activation(),
                            -Math.min(wait.length(), durations[wait.link()])));
        }
    }

    private ProjectedNetwork(int points) {
        edgesFrom = Stream.<List<Edge>>generate(ArrayList::new).limit(points).toList();
    }

    private void add(int from, int to, int weight) {
        edgesFrom.get(from).add(new Edge(from, to, weight));
    }

    long[] distancesFrom(int source) {
        return spread(only(source), weight -> true);
    }

    /** The shortest paths that take negative edges first and then the others. In a dispatchable network they are the shortest of all. */
    long[] veeDistancesFrom(int source) {
        return spread(spread(only(source), weight -> weight < 0), weight -> weight >= 0);
    }

    /** The earliest time of each point. */
    long[] earliest() {
        if (earliest == null) {
            ProjectedNetwork reversed = new ProjectedNetwork(edgesFrom.size());
            edgesFrom.forEach(edges -> edges.forEach(edge -> reversed.add(edge.to(), edge.from(), edge.weight())));
            earliest = Arrays.stream(reversed.distancesFrom(Stnu.ORIGIN))
                    .map(distance -> -distance)
                    .toArray();
        }
        return earliest;
    }

    /** The first edge that the times break. */
    Optional<Edge> brokenBy(int[] times) {
        if (allEdges == null) {
            allEdges = edgesFrom.stream().flatMap(List::stream).toArray(Edge[]::new);
        }
        for (Edge edge : allEdges) {
            if ((long) times[edge.to()] - times[edge.from()] > edge.weight()) {
                return Optional.of(edge);
            }
        }
        return Optional.empty();
    }

    private long[] only(int source) {
        long[] distances = new long[edgesFrom.size()];
        Arrays.setAll(distances, point -> point == source ? 0 : NO_PATH);
        return distances;
    }

    private long[] spread(long[] distances, IntPredicate takes) {
        BitSet changed = new BitSet();
        IntStream.range(0, distances.length)
                .filter(point -> distances[point] != NO_PATH)
                .forEach(changed::set);
        // The rounds go up and down in turn, as a network's points are often numbered in the order of time.
        for (int round = 0; !changed.isEmpty(); round++) {
            if (round > distances.length) {
                throw new WrongAnswer("the form has a negative cycle in some scenario");
            }
            for (int step = 0; step < distances.length; step++) {
                int point = round % 2 == 0 ? step : distances.length - 1 - step;
                if (changed.get(point)) {
                    changed.clear(point);
                    for (Edge edge : edgesFrom.get(point)) {
                        if (takes.test(edge.weight()) && distances[point] + edge.weight() < distances[edge.to()]) {
                            distances[edge.to()] = distances[point] + edge.weight();
                            changed.set(edge.to());
                        }
                    }
                }
            }
        }
        return distances;
    }
}
