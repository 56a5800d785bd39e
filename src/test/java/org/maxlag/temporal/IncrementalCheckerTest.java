package org.maxlag.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.maxlag.crosscheck.Oracles;
import org.maxlag.crosscheck.Parts;
import org.maxlag.crosscheck.PlainChecker;
import org.maxlag.crosscheck.RandomNetworks;

class IncrementalCheckerTest {
    @Property(tries = 25_000, seed = "1")
    void afterAnyAdditionsAndUndosTheVerdictIsThePlainTwins(@ForAll long seed) {
        walk(RandomNetworks.of(seed, 11, 5), seed, 9, PlainChecker::isControllable);
    }

    @Property(tries = 60, seed = "2")
    void andOnLargerNetworksThatOfRul(@ForAll long seed) {
        DcChecker rul = DcChecker.named("rul2021");
        walk(
                new NetworkGenerator(80, 1 + Math.floorMod(seed, 30), 3, true).generate(seed),
                seed,
                150,
                network -> rul.check(network).isControllable());
    }

    private static void walk(Stnu base, long seed, int reach, Predicate<Stnu> oracle) {
        SplittableRandom random = new SplittableRandom(seed);
        IncrementalChecker checker = new IncrementalChecker(base);
        List<Stnu.Edge> edges = new ArrayList<>(base.edges());
        int stated = edges.size();
        int points = base.pointCount();
        for (int step = 0; step < 3 * points; step++) {
            if (random.nextInt(checker.isControllable() ? 12 : 4) < (checker.isControllable() ? 1 : 3)) {
                int mark =
                        checker.isControllable() ? random.nextInt(checker.mark() + 1) : Math.max(0, checker.mark() - 1);
                checker.undo(mark);
                edges.subList(stated + mark, edges.size()).clear();
            } else {
                int from = random.nextInt(points);
                Stnu.Edge edge = new Stnu.Edge(
                        from, Math.floorMod(from + random.nextInt(-8, 9), points), random.nextInt(-reach / 2, reach));
                edges.add(edge);
                assertThat(checker.add(edge.from(), edge.to(), edge.weight())).isEqualTo(checker.isControllable());
            }
            Stnu fresh = Parts.of(base).withEdges(edges).build();
            assertThat(checker.isControllable())
                    .as(() -> Parts.of(fresh).toString())
                    .isEqualTo(oracle.test(fresh));
            Statistics.collect(checker.isControllable());
        }
        Statistics.coverage(coverage -> Stream.of(true, false)
                .forEach(verdict -> coverage.check(verdict).percentage(share -> share > 15)));
        assertThat(checker.network().edges()).isEqualTo(edges);
        if (!checker.isControllable()) {
            assertThat(checker.verdict().cycle().length()).isNegative();
            Oracles.assertRight(checker.network(), "cycle");
        }
    }

    @Test
    void anEdgeThatCouldOverflowIsRefusedAndChangesNothing() {
        IncrementalChecker checker = new IncrementalChecker(new NetworkGenerator(10, 2, 2, true).generate(1));
        checker.add(1, 2, 300_000_000);
        assertThatThrownBy(() -> checker.add(2, 3, 300_000_000)).hasMessageContaining("could overflow");
        assertThat(checker.mark()).isEqualTo(1);
        checker.undo(0);
        assertThat(checker.add(2, 3, 300_000_000)).isTrue();
    }
}
