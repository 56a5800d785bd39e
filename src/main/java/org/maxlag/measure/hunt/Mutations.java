package org.maxlag.measure.hunt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.maxlag.crosscheck.Parts;
import org.maxlag.crosscheck.RandomNetworks;
import org.maxlag.temporal.NetworkGenerator;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/** The steps from one network to another of the same size. */
record Mutations(int points, SplittableRandom random) {
    /** A new network, of any family. */
    NetworkGenerator anyDials() {
        return RandomNetworks.dials(random, points);
    }

    /** The same family, with one dial turned. */
    NetworkGenerator turned(NetworkGenerator dials) {
        int which = random.nextInt(4);
        return new NetworkGenerator(
                dials.family(),
                points,
                which == 0 ? near(dials.links(), 1, dials.family().mostLinks(points)) : dials.links(),
                which == 1 ? near(dials.lanes(), 1, points) : dials.lanes(),
                which == 2 ? near(dials.ties(), 0, 20) : dials.ties(),
                which == 3 ? near(dials.slack(), 0, 100) : dials.slack(),
                true,
                0);
    }

    private int near(int value, int least, int most) {
        return Math.max(least, Math.min(most, (int) Math.round((value + 0.5) * Math.exp(random.nextGaussian(0, 0.5)))));
    }

    /** One that fails takes the points for that from the family's. */
    Stnu generate(NetworkGenerator dials, boolean controllable) {
        if (controllable) {
            return dials.generate(random.nextLong());
        }
        int depth = random.nextInt(1 + (points - Hunt.LEAST_POINTS / 2) / 3);
        int rest = points - 2 * depth - 1;
        return new NetworkGenerator(
                        dials.family(),
                        rest,
                        Math.min(dials.links(), dials.family().mostLinks(rest)),
                        dials.lanes(),
                        dials.ties(),
                        dials.slack(),
                        false,
                        depth)
                .generate(random.nextLong());
    }

    /** Most steps are a few small edits. The others treat many parts alike, which small edits would take too long for. */
    Stnu edited(Stnu network) {
        Parts parts = Parts.of(network);
        if (parts.edges().isEmpty()) {
            return network;
        }
        Stnu.Edge model = parts.edges().get(random.nextInt(parts.edges().size()));
        int change = random.nextInt(1, 2 << random.nextInt(8)) * (random.nextBoolean() ? 1 : -1);
        double share = Math.pow(0.5, random.nextInt(7));
        Predicate<Stnu.Edge> isAlike = edge -> Integer.signum(edge.weight()) == Integer.signum(model.weight())
                && Integer.signum(edge.to() - edge.from()) == Integer.signum(model.to() - model.from())
                && random.nextDouble() < share;
        Parts other =
                switch (random.nextInt(12)) {
                    case 0 ->
                        parts.withEdges(
                                parts.edges().stream().filter(isAlike.negate()).toList());
                    case 1 ->
                        parts.withEdges(parts.edges().stream()
                                .map(edge -> isAlike.test(edge)
                                        ? new Stnu.Edge(edge.from(), edge.to(), edge.weight() + change)
                                        : edge)
                                .toList());
                    case 2 ->
                        new Parts(
                                parts.names(),
                                parts.links().stream()
                                        .map(link -> random.nextDouble() < share
                                                ? new Stnu.Link(
                                                        link.activation(),
                                                        link.contingent(),
                                                        link.lower(),
                                                        Math.max(link.lower() + 1, link.upper() + change))
                                                : link)
                                        .toList(),
                                parts.edges(),
                                parts.waits());
                    case 3 -> parts.plus(new Stnu.Edge(random.nextInt(points + 1), random.nextInt(points + 1), change));
                    case 4 -> renumbered(parts);
                    default -> Parts.of(RandomNetworks.edited(network, 1 << random.nextInt(4), random));
                };
        return asWritten(other).build();
    }

    /** With a stretch of the points in the opposite order, as a search may depend on their numbers. */
    private Parts renumbered(Parts parts) {
        List<String> names = new ArrayList<>(parts.names());
        int from = random.nextInt(1, names.size());
        Collections.reverse(names.subList(from, random.nextInt(from, names.size()) + 1));
        StnuBuilder builder = Stnu.builder();
        names.forEach(builder::point);
        return Parts.of(parts.addTo(builder, 1).build());
    }

    /** A file has one edge for each pair of points. */
    private static Parts asWritten(Parts parts) {
        Map<Long, Stnu.Edge> tightest = parts.edges().stream()
                .filter(edge -> edge.from() != edge.to())
                .collect(Collectors.toMap(
                        edge -> (long) edge.from() * parts.names().size() + edge.to(),
                        edge -> edge,
                        BinaryOperator.minBy(Comparator.comparingInt(Stnu.Edge::weight)),
                        LinkedHashMap::new));
        return parts.withEdges(List.copyOf(tightest.values()));
    }
}
