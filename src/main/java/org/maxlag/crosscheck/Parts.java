package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Stnu.Edge;
import org.maxlag.temporal.Stnu.Link;
import org.maxlag.temporal.Stnu.Wait;
import org.maxlag.temporal.StnuBuilder;

/** A network taken apart, so that it can be edited. */
public record Parts(List<String> names, List<Link> links, List<Edge> edges, List<Wait> waits) {
    public static Parts of(Stnu network) {
        return new Parts(network.names(), network.links(), network.edges(), network.waits());
    }

    /** Throws {@link IllegalArgumentException} if an edit has left no valid network. */
    public Stnu build() {
        return builder().build();
    }

    StnuBuilder builder() {
        return addTo(Stnu.builder(), 1);
    }

    /** Adds the network by its points' names, with every length multiplied. */
    public StnuBuilder addTo(StnuBuilder builder, int factor) {
        int[] point = names.stream().mapToInt(builder::point).toArray();
        int[] link = links.stream()
                .mapToInt(one -> builder.link(
                        point[one.activation()], point[one.contingent()], factor * one.lower(), factor * one.upper()))
                .toArray();
        edges.forEach(edge -> builder.edge(point[edge.from()], point[edge.to()], factor * edge.weight()));
        waits.forEach(wait -> builder.waitFor(point[wait.point()], link[wait.link()], factor * wait.length()));
        return builder;
    }

    /** The edges, links and waits together. */
    public int constraints() {
        return links.size() + edges.size() + waits.size();
    }

    public Parts withEdges(List<Edge> others) {
        return new Parts(names, links, others, waits);
    }

    Parts withWaits(List<Wait> others) {
        return new Parts(names, links, edges, others);
    }

    Parts withLink(int index, Link other) {
        return new Parts(names, replaced(links, index, other), edges, waits);
    }

    public Parts plus(Edge edge) {
        return withEdges(Stream.concat(edges.stream(), Stream.of(edge)).toList());
    }

    /** The waits for a link go with it. */
    Parts withoutLinks(IntPredicate goes) {
        int[] number = renumbering(links.size(), goes);
        return new Parts(
                names,
                without(links, goes),
                edges,
                waits.stream()
                        .filter(wait -> !goes.test(wait.link()))
                        .map(wait -> new Wait(wait.point(), number[wait.link()], wait.length()))
                        .toList());
    }

    /** All that touches a point goes with it. The origin has to stay. */
    Parts withoutPoints(IntPredicate goes) {
        int[] number = renumbering(names.size(), goes);
        Parts rest = withoutLinks(link -> goes.test(links.get(link).activation())
                || goes.test(links.get(link).contingent()));
        return new Parts(
                without(names, goes),
                rest.links.stream()
                        .map(link -> new Link(
                                number[link.activation()], number[link.contingent()], link.lower(), link.upper()))
                        .toList(),
                edges.stream()
                        .filter(edge -> !goes.test(edge.from()) && !goes.test(edge.to()))
                        .map(edge -> new Edge(number[edge.from()], number[edge.to()], edge.weight()))
                        .toList(),
                rest.waits.stream()
                        .filter(wait -> !goes.test(wait.point()))
                        .map(wait -> new Wait(number[wait.point()], wait.link(), wait.length()))
                        .toList());
    }

    private static int[] renumbering(int count, IntPredicate goes) {
        int[] number = new int[count];
        for (int index = 1; index < count; index++) {
            number[index] = number[index - 1] + (goes.test(index - 1) ? 0 : 1);
        }
        return number;
    }

    static <T> List<T> without(List<T> items, IntPredicate goes) {
        return IntStream.range(0, items.size())
                .filter(goes.negate())
                .mapToObj(items::get)
                .toList();
    }

    static <T> List<T> replaced(List<T> items, int index, T other) {
        List<T> copy = new ArrayList<>(items);
        copy.set(index, other);
        return copy;
    }

    @Override
    public String toString() {
        return links + " " + edges + " " + waits;
    }
}
