package org.maxlag.temporal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.temporal.NegativeCycle.Kind;
import org.maxlag.temporal.NegativeCycle.Step;

/**
 * Turns the deadlock of a failed {@link MorrisPropagation} into a cycle over the input's own edges. The check records
 * nothing for this: the search behind each derived edge is run again, and gives the same path.
 */
final class CycleTracer {
    /** Nested links can double the walk's length each, so it can be exponential. */
    private static final int MAX_STEPS = 2_000_000;

    private sealed interface Part {}

    private record Input(Step step) implements Part {}

    /** The edge that the ordinary search of {@code to} derived. */
    private record Derived(int from, int to) implements Part {}

    /** The edge that the search of a link derived. */
    private record DerivedByLink(int from, int link) implements Part {}

    private final Stnu network;
    private final MorrisPropagation propagation;
    private final Map<Part, List<Part>> expansions = new HashMap<>();

    CycleTracer(Stnu network, MorrisPropagation propagation) {
        this.network = network;
        this.propagation = propagation;
    }

    NegativeCycle trace() {
        int[] deadlock = propagation.agenda.deadlock();
        Deque<Part> pending = new ArrayDeque<>();
        for (int index = 0; index + 1 < deadlock.length; index++) {
            pending.push(blockedPath(deadlock[index + 1], deadlock[index]));
        }
        List<Step> steps = new ArrayList<>();
        while (!pending.isEmpty()) {
            Part part = pending.pop();
            if (part instanceof Input input) {
                steps.add(input.step());
            } else {
                List<Part> path = expansions.computeIfAbsent(part, this::expand);
                for (int index = path.size() - 1; index >= 0; index--) {
                    pending.push(path.get(index));
                }
            }
            if (steps.size() > MAX_STEPS) {
                throw new IllegalStateException("the negative cycle has more than " + MAX_STEPS + " edges");
            }
        }
        return new NegativeCycle(steps);
    }

    private Part blockedPath(int obstacle, int source) {
        Adjacency activated = propagation.activated;
        for (int slot = activated.first[source]; slot < activated.first[source + 1]; slot++) {
            if (propagation.searchLink(activated.neighbour[slot]) == obstacle) {
                return new DerivedByLink(obstacle, activated.neighbour[slot]);
            }
        }
        return new Derived(obstacle, source);
    }

    private List<Part> expand(Part part) {
        if (part instanceof DerivedByLink edge) {
            propagation.searchLink(edge.link());
            return path(edge.from(), edge.link());
        }
        Derived edge = (Derived) part;
        propagation.search(edge.to());
        return path(edge.from(), -1);
    }

    /** Follows the latest search's labels back to their seed. */
    private List<Part> path(int from, int ownLink) {
        int[] distance = propagation.frontier.distance;
        List<Part> path = new ArrayList<>();
        for (int point = from; ; point = propagation.next[point]) {
            int next = propagation.next[point];
            int via = propagation.via[point];
            if (via == MorrisPropagation.USABLE_EDGE) {
                path.add(new Derived(point, next));
            } else if (via == MorrisPropagation.LOWER_CASE) {
                path.add(new Input(new Step(point, next, distance[point] - distance[next], Kind.LOWER)));
            } else if (via != MorrisPropagation.SEED) {
                path.add(new DerivedByLink(point, via));
                return path;
            } else {
                path.add(new Input(
                        ownLink < 0
                                ? new Step(point, next, distance[point], Kind.ORDINARY)
                                : new Step(point, next, -statedWait(point, ownLink), Kind.UPPER)));
                return path;
            }
        }
    }

    /** The search caps a wait at its link's upper bound, but the cycle has to quote the input. */
    private int statedWait(int point, int link) {
        if (point == network.links.contingent()[link]) {
            return network.links.upper()[link];
        }
        Arcs waits = network.waits;
        return IntStream.range(0, waits.size)
                .filter(wait -> waits.tail[wait] == point && waits.head[wait] == link)
                .map(wait -> waits.weight[wait])
                .max()
                .orElseThrow();
    }
}
