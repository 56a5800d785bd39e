package org.maxlag.crosscheck;

import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Stnu.Edge;
import org.maxlag.temporal.Stnu.Link;
import org.maxlag.temporal.Stnu.Wait;

/** Makes a network smaller, step by step, for as long as it still shows a fault. */
final class Shrinker {
    private final Predicate<Stnu> showsFault;
    private Parts best;

    private Shrinker(Stnu network, Predicate<Stnu> showsFault) {
        this.showsFault = showsFault;
        best = Parts.of(network);
    }

    /** The last network that passes the test is one that no single step makes smaller. */
    static void shrink(Stnu network, Predicate<Stnu> showsFault) {
        Shrinker shrinker = new Shrinker(network, showsFault);
        for (Parts before = null; !shrinker.best.equals(before); ) {
            before = shrinker.best;
            shrinker.round();
        }
    }

    private void round() {
        dropRuns(
                parts -> parts.names().size(),
                (parts, goes) -> parts.withoutPoints(point -> point != Stnu.ORIGIN && goes.test(point)));
        dropRuns(parts -> parts.edges().size(), (parts, goes) -> parts.withEdges(Parts.without(parts.edges(), goes)));
        dropRuns(parts -> parts.waits().size(), (parts, goes) -> parts.withWaits(Parts.without(parts.waits(), goes)));
        dropRuns(parts -> parts.links().size(), Parts::withoutLinks);
        for (int link = best.links().size() - 1; link >= 0; link--) {
            takeFirst(fixing(link));
        }
        for (int point = best.names().size() - 1; point > Stnu.ORIGIN; point--) {
            takeFirst(Stream.concat(Stream.of(bypassing(point)), merging(point)));
        }
        takeFirst(IntStream.of(1000, 10, 3, 2).mapToObj(this::dividedBy));
        shortenLengths();
    }

    /** Tries to leave out halves, then quarters, and at last single items. */
    private void dropRuns(ToIntFunction<Parts> count, BiFunction<Parts, IntPredicate, Parts> without) {
        for (int length = Integer.highestOneBit(count.applyAsInt(best)); length > 0; length /= 2) {
            for (int end = count.applyAsInt(best); end > 0; end -= length) {
                int from = end - length;
                int to = end;
                take(without.apply(best, index -> index >= from && index < to));
            }
        }
    }

    /** With two ordinary edges in place of the link, which hold it at one of its bounds. */
    private Stream<Parts> fixing(int place) {
        Link link = best.links().get(place);
        return IntStream.of(link.lower(), link.upper())
                .mapToObj(length -> best.withoutLinks(index -> index == place)
                        .plus(new Edge(link.activation(), link.contingent(), length))
                        .plus(new Edge(link.contingent(), link.activation(), -length)));
    }

    /** Without the point, but with an edge for each path through it. */
    private Parts bypassing(int point) {
        Stream<Edge> paths = best.edges().stream()
                .filter(in -> in.to() == point)
                .flatMap(in -> best.edges().stream()
                        .filter(out -> out.from() == point && out.to() != in.from())
                        .map(out -> new Edge(in.from(), out.to(), in.weight() + out.weight())));
        return best.withEdges(Stream.concat(best.edges().stream(), paths).toList())
                .withoutPoints(other -> other == point);
    }

    /** For each edge of the point, the networks in which the edge's other end stands for the point. */
    private Stream<Parts> merging(int point) {
        return best.edges().stream()
                .filter(edge -> (edge.from() == point) != (edge.to() == point))
                .flatMap(edge -> IntStream.of(edge.weight(), 0)
                        .distinct()
                        .mapToObj(gap ->
                                edge.to() == point ? merged(point, edge.from(), gap) : merged(point, edge.to(), -gap)));
    }

    private Parts merged(int point, int into, int offset) {
        IntUnaryOperator place = other -> other == point ? into : other;
        IntUnaryOperator shift = other -> other == point ? offset : 0;
        return new Parts(
                        best.names(),
                        best.links().stream()
                                .map(link -> new Link(
                                        place.applyAsInt(link.activation()),
                                        link.contingent(),
                                        link.lower(),
                                        link.upper()))
                                .toList(),
                        best.edges().stream()
                                .map(edge -> new Edge(
                                        place.applyAsInt(edge.from()),
                                        place.applyAsInt(edge.to()),
                                        edge.weight() + shift.applyAsInt(edge.from()) - shift.applyAsInt(edge.to())))
                                .toList(),
                        best.waits().stream()
                                .map(wait -> new Wait(place.applyAsInt(wait.point()), wait.link(), wait.length()))
                                .toList())
                .withoutPoints(other -> other == point);
    }

    private Parts dividedBy(int divisor) {
        return new Parts(
                best.names(),
                best.links().stream()
                        .map(link -> new Link(
                                link.activation(), link.contingent(), link.lower() / divisor, link.upper() / divisor))
                        .toList(),
                best.edges().stream()
                        .map(edge -> new Edge(edge.from(), edge.to(), edge.weight() / divisor))
                        .toList(),
                best.waits().stream()
                        .map(wait -> new Wait(wait.point(), wait.link(), wait.length() / divisor))
                        .toList());
    }

    private void shortenLengths() {
        for (int index = 0; index < best.edges().size(); index++) {
            Edge edge = best.edges().get(index);
            int place = index;
            takeFirst(shorter(edge.weight())
                    .mapToObj(weight -> best.withEdges(
                            Parts.replaced(best.edges(), place, new Edge(edge.from(), edge.to(), weight)))));
        }
        for (int index = 0; index < best.links().size(); index++) {
            Link link = best.links().get(index);
            int place = index;
            takeFirst(Stream.concat(
                            shorter(link.upper())
                                    .mapToObj(upper ->
                                            new Link(link.activation(), link.contingent(), link.lower(), upper)),
                            shorter(link.lower())
                                    .filter(lower -> lower > 0)
                                    .mapToObj(lower ->
                                            new Link(link.activation(), link.contingent(), lower, link.upper())))
                    .map(other -> best.withLink(place, other)));
        }
    }

    private static IntStream shorter(int length) {
        return IntStream.of(0, length / 2, length - Integer.signum(length)).distinct();
    }

    private void takeFirst(Stream<Parts> candidates) {
        for (Parts candidate : candidates.toList()) {
            if (take(candidate)) {
                return;
            }
        }
    }

    private boolean take(Parts candidate) {
        Stnu network;
        try {
            network = candidate.build();
        } catch (IllegalArgumentException invalid) {
            return false;
        }
        boolean isBetter = !candidate.equals(best) && showsFault.test(network);
        best = isBetter ? candidate : best;
        return isBetter;
    }
}
