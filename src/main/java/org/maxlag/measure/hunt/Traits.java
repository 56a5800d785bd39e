package org.maxlag.measure.hunt;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.crosscheck.Parts;
import org.maxlag.temporal.Stnu;

/** What a network is like, in numbers that may explain its cost. */
final class Traits {
    /** In the order of {@link #of}. */
    static final List<String> NAMES = List.of(
            "links per point",
            "edges per point",
            "share of negative edges",
            "share of links that need a reaction",
            "longest chain of precedences");

    private Traits() {}

    static double[] of(Parts network) {
        double points = network.names().size();
        return new double[] {
            network.links().size() / points,
            network.edges().size() / points,
            network.edges().stream().filter(edge -> edge.weight() < 0).count()
                    / Math.max(1.0, network.edges().size()),
            reactions(network) / Math.max(1.0, network.links().size()),
            longestChain(network)
        };
    }

    /** The links whose end is tied to some point more narrowly than the link varies. */
    private static long reactions(Parts network) {
        Map<Integer, List<Stnu.Edge>> from = network.edges().stream().collect(Collectors.groupingBy(Stnu.Edge::from));
        Function<Integer, Stream<Stnu.Edge>> edgesFrom = point -> from.getOrDefault(point, List.of()).stream();
        return network.links().stream()
                .filter(link -> edgesFrom
                        .apply(link.contingent())
                        .anyMatch(out -> edgesFrom
                                .apply(out.to())
                                .anyMatch(back -> back.to() == link.contingent()
                                        && out.weight() + back.weight() < link.upper() - link.lower())))
                .count();
    }

    /** In points. Those that lie on a circle of precedences, or after one, do not count. */
    private static int longestChain(Parts network) {
        List<Stnu.Edge> precedences = Stream.concat(
                        network.edges().stream().filter(edge -> edge.weight() <= 0),
                        network.links().stream().map(link -> new Stnu.Edge(link.contingent(), link.activation(), 0)))
                .toList();
        Map<Integer, List<Stnu.Edge>> after = precedences.stream().collect(Collectors.groupingBy(Stnu.Edge::to));
        int[] waiting = new int[network.names().size()];
        precedences.forEach(edge -> waiting[edge.from()]++);
        int length = 0;
        for (int[] tier = IntStream.range(0, waiting.length)
                        .filter(point -> waiting[point] == 0)
                        .toArray();
                tier.length > 0;
                length++) {
            tier = Arrays.stream(tier)
                    .boxed()
                    .flatMap(point -> after.getOrDefault(point, List.of()).stream())
                    .mapToInt(Stnu.Edge::from)
                    .filter(later -> --waiting[later] == 0)
                    .toArray();
        }
        return length;
    }
}
