package org.maxlag.temporal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxlag.Cases;

/** Holds minimisation against the definition: in every projection, every distance is the length of a vee-path. */
class MinimiserTest {
    private static final int NONE = 1 << 20;

    @Property(tries = 12_000, seed = "1")
    void theMinimalFormIsDispatchableAndNoEdgeCanGo(@ForAll long seed) {
        assertMinimal(RandomNetworks.of(seed, 7, 4));
    }

    @Property(tries = 3_000, seed = "1")
    void soItIsAmongTies(@ForAll long seed) {
        assertMinimal(TiedNetworks.of(seed, 8));
    }

    @Test
    void runsOfTheMinimalFormKeepEveryEdgeAndWaitOfTheInput() {
        assertRunsKeepTheInput(0, Cases.scaled(20_000));
    }

    @Test
    @Tag("slow")
    void soTheyDoOnAMillionNetworks() {
        assertRunsKeepTheInput(1L << 32, 1_000_000);
    }

    private static void assertRunsKeepTheInput(long firstSeed, int controllable) {
        int left = controllable;
        for (long seed = firstSeed; left > 0; seed++) {
            Stnu network = seed % 4 == 0 ? RandomNetworks.of(seed, 7, 4) : TiedNetworks.of(seed, 9);
            Optional<Dispatchable> form = Dispatchable.of(network);
            if (form.isPresent()) {
                Evidence.assertEveryStrategyKeeps(network, form.get().minimal(), 4, new SplittableRandom(seed));
                left--;
            }
        }
    }

    private static void assertMinimal(Stnu network) {
        // A link of length 0 is a non-negative edge back to its activation, which the definition does not expect.
        Assume.that(network.links().stream().allMatch(link -> link.lower() > 0));
        Optional<Dispatchable> form = Dispatchable.of(network);
        Assume.that(form.isPresent());
        Stnu full = form.get().network();
        Stnu minimal = form.get().minimal().network();
        Supplier<String> context = () -> RandomNetworks.describe(network) + " as " + RandomNetworks.describe(minimal);
        assertThat(hasVeePathsFor(full, full)).as(context).isTrue();
        assertThat(hasVeePathsFor(full, minimal)).as(context).isTrue();
        for (Stnu.Edge edge : minimal.edges()) {
            Stnu smaller = Evidence.restrict(minimal, without(minimal.edges(), edge), minimal.waits());
            assertThat(hasVeePathsFor(full, smaller))
                    .as(() -> edge + " in " + context.get())
                    .isFalse();
        }
        for (Stnu.Wait wait : minimal.waits()) {
            Stnu smaller = Evidence.restrict(minimal, minimal.edges(), without(minimal.waits(), wait));
            assertThat(hasVeePathsFor(full, smaller))
                    .as(() -> wait + " in " + context.get())
                    .isFalse();
        }
    }

    private static <T> List<T> without(List<T> items, T item) {
        List<T> rest = new ArrayList<>(items);
        rest.remove(item);
        return rest;
    }

    private static boolean hasVeePathsFor(Stnu full, Stnu candidate) {
        List<Stnu.Link> links = full.links();
        int[] durations = links.stream().mapToInt(Stnu.Link::lower).toArray();
        while (true) {
            int[][] distances = closure(projection(full, durations), weight -> true);
            int[][] edges = projection(candidate, durations);
            if (!Arrays.deepEquals(
                    distances, product(closure(edges, weight -> weight < 0), closure(edges, weight -> weight >= 0)))) {
                return false;
            }
            int link = 0;
            for (; link < durations.length && durations[link] == links.get(link).upper(); link++) {
                durations[link] = links.get(link).lower();
            }
            if (link == durations.length) {
                return true;
            }
            durations[link]++;
        }
    }

    private static int[][] projection(Stnu network, int[] durations) {
        List<Stnu.Edge> edges = new ArrayList<>(network.edges());
        List<Stnu.Link> links = network.links();
        for (int link = 0; link < durations.length; link++) {
            edges.add(
                    new Stnu.Edge(links.get(link).activation(), links.get(link).contingent(), durations[link]));
            edges.add(
                    new Stnu.Edge(links.get(link).contingent(), links.get(link).activation(), -durations[link]));
        }
        network.waits()
                .forEach(wait -> edges.add(new Stnu.Edge(
                        wait.point(),
                        links.get(wait.link()).activation(),
                        -Math.min(wait.length(), durations[wait.link()]))));
        int[][] matrix = new int[network.pointCount()][network.pointCount()];
        for (int[] row : matrix) {
            Arrays.fill(row, 1, row.length, NONE);
        }
        edges.forEach(edge -> matrix[edge.from()][edge.to()] = Math.min(matrix[edge.from()][edge.to()], edge.weight()));
        return matrix;
    }

    private static int[][] closure(int[][] edges, IntPredicate allowed) {
        int[][] paths = new int[edges.length][];
        for (int from = 0; from < edges.length; from++) {
            paths[from] = Arrays.stream(edges[from])
                    .map(weight -> allowed.test(weight) ? weight : NONE)
                    .toArray();
            paths[from][from] = 0;
        }
        for (int length = 1; length < edges.length; length *= 2) {
            paths = product(paths, paths);
        }
        return paths;
    }

    private static int[][] product(int[][] first, int[][] second) {
        int[][] paths = new int[first.length][first.length];
        for (int from = 0; from < paths.length; from++) {
            Arrays.fill(paths[from], NONE);
            for (int via = 0; via < paths.length; via++) {
                for (int to = 0; to < paths.length; to++) {
                    if (first[from][via] != NONE && second[via][to] != NONE) {
                        paths[from][to] = Math.min(paths[from][to], first[from][via] + second[via][to]);
                    }
                }
            }
        }
        return paths;
    }
}
