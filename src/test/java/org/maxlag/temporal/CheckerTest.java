package org.maxlag.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.maxlag.SharedData;
import org.maxlag.crosscheck.GameOracle;
import org.maxlag.crosscheck.Oracles;
import org.maxlag.crosscheck.Parts;
import org.maxlag.crosscheck.PlainChecker;
import org.maxlag.crosscheck.RandomNetworks;
import org.maxlag.format.GraphMl;

class CheckerTest {
    private static final List<DcChecker> CHECKERS = DcChecker.all();

    /** Meets every network of these tests, of any size and after any verdict. */
    private static final ReusableChecker REUSED = new ReusableChecker();

    @Property(tries = 1500, seed = "1")
    void checkersAgreeWithTheGameAgainstNature(@ForAll long seed) {
        Stnu network = RandomNetworks.of(seed, 5, 3);
        assertVerdict(network, GameOracle.isControllable(network));
    }

    @Property(tries = 10_000, seed = "2")
    void checkersAgreeWithThePlainTwin(@ForAll long seed) {
        Stnu network = RandomNetworks.of(seed, 14, 6);
        assertVerdict(network, PlainChecker.isControllable(network));
    }

    @Property(tries = 700, seed = "4")
    void andSoTheyDoOnNetworksWithManyLinks(@ForAll long seed) {
        Stnu network = RandomNetworks.large(seed);
        assertVerdict(network, PlainChecker.isControllable(network));
        Oracles.assertRight(network, "rte(:earliest|:sweep|:every-strategy|Batch)");
    }

    @Property(tries = 400, seed = "5")
    void theVerdictIsTheSameInTheFinestUnitThatIsAllowed(@ForAll long seed) {
        Stnu network = seed % 2 == 0 ? RandomNetworks.large(seed) : RandomNetworks.of(seed, 6, 4);
        Stnu finest = network;
        for (int factor = 0, step = 1 << (seed % 2 == 0 ? 19 : 26); step > 0; step /= 2) {
            try {
                finest = Parts.of(network).addTo(Stnu.builder(), factor + step).build();
                factor += step;
            } catch (IllegalArgumentException tooFine) {
                assertThat(tooFine).hasMessageContaining("could overflow");
            }
        }
        assertVerdict(finest, PlainChecker.isControllable(network));
        if (seed % 2 != 0) {
            Oracles.assertRight(finest, ".*");
        }
    }

    /** Each point is reached first over a long edge and then over ever shorter paths, which scanning in turn would repeat. */
    @Property(tries = 40, seed = "6")
    void aSearchWhoseLabelsKeepFallingStillFindsTheShortestPaths(@ForAll long seed, @ForAll boolean controllable) {
        int length = 30 + Math.floorMod(seed, 40);
        StnuBuilder builder = Stnu.builder();
        int source = builder.point("S");
        int[] chain = IntStream.range(0, length)
                .map(index -> builder.point("P" + index))
                .toArray();
        for (int index = length - 1; index >= 0; index--) {
            builder.edge(chain[index], source, 2 * index - 3 * length);
            if (index > 0) {
                builder.edge(chain[index], chain[index - 1], 1);
            }
        }
        // The last point is 2 * length + 1 after the source.
        assertVerdict(
                builder.edge(source, chain[length - 1], 2 * length + (controllable ? 1 : 0))
                        .build(),
                controllable);
    }

    @Test
    void aReusedCheckerAllocatesNothingForNetworksThatItHasMet() {
        Stnu[] networks = LongStream.range(0, 200)
                .mapToObj(seed -> seed % 2 == 0 ? RandomNetworks.large(seed) : RandomNetworks.of(seed, 14, 6))
                .toArray(Stnu[]::new);
        ReusableChecker checker = new ReusableChecker();
        assertThat(Allocation.least(() -> {
                    for (Stnu network : networks) {
                        checker.isControllable(network);
                    }
                }))
                .isZero();
    }

    private static void assertVerdict(Stnu network, boolean controllable) {
        Statistics.collect(controllable);
        Statistics.coverage(coverage -> Stream.of(true, false)
                .forEach(verdict -> coverage.check(verdict).percentage(share -> share > 15)));
        for (DcChecker checker : CHECKERS) {
            assertThat(checker.check(network).isControllable())
                    .as(() -> checker.name() + " on " + Parts.of(network))
                    .isEqualTo(controllable);
        }
        assertThat(REUSED.isControllable(network)).isEqualTo(controllable);
        assertThat(Dispatchable.of(network).isPresent()).isEqualTo(controllable);
        assertThat(AsLarge.isControllable(network)).isEqualTo(controllable);
        if (!controllable) {
            Oracles.assertRight(network, "cycle");
        }
    }

    @Property(tries = 60, seed = "3")
    void generatedNetworksHaveTheVerdictAskedFor(@ForAll long seed, @ForAll boolean controllable) {
        Stnu network = new NetworkGenerator(120, 1 + Math.floorMod(seed, 60), 4, controllable).generate(seed);
        assertThat(network.links()).hasSize(1 + Math.floorMod(seed, 60));
        assertThat(CHECKERS).allMatch(checker -> checker.check(network).isControllable() == controllable);
    }

    @Property(tries = 150, seed = "7")
    void soHaveThoseOfEveryFamilyUnderAnyDials(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int points = random.nextInt(4, 90);
        int depth = random.nextInt(6);
        NetworkGenerator dials = RandomNetworks.dials(random, points);
        Stnu network = dials.generate(seed);
        assertThat(network.pointCount()).isEqualTo(points + 1);
        assertThat(network.links()).hasSize(dials.links());
        assertThat(PlainChecker.isControllable(network)).isTrue();
        assertThat(PlainChecker.isControllable(dials.failingAt(depth).generate(seed)))
                .isFalse();
    }

    @Test
    void everyReferenceVerdictIsMatchedAndBackedByEvidence() {
        List<Map<String, String>> rows = SharedData.rows("stnu/verdicts.csv");
        assertThat(rows).hasSize(68);
        for (Map<String, String> row : rows) {
            Stnu network = GraphMl.read(SharedData.path("stnu/" + row.get("file")));
            boolean controllable = Boolean.parseBoolean(row.get("dynamically_controllable"));
            assertThat(CHECKERS)
                    .as(row.get("file"))
                    .allMatch(checker -> checker.check(network).isControllable() == controllable);
            Oracles.assertRight(
                    network, "cycle|dispatchable:morris2014|minimise|rte(:earliest|:sweep|:every-strategy|Batch)");
        }
    }

    @Test
    void aLongChainNeedsNoDeepStack() {
        StnuBuilder builder = Stnu.builder();
        int length = 100_000;
        IntStream.rangeClosed(1, length).forEach(point -> builder.point("P" + point));
        IntStream.range(1, length).forEach(point -> builder.edge(point, point + 1, -1));
        assertThat(Dispatchable.of(builder.build())).isPresent();
        Stnu closed = builder.edge(length, 1, length - 2).build();
        assertThat(DcChecker.named("morris2014").check(closed).cycle().steps()).hasSize(length);
    }

    @Test
    void weightsThatCouldOverflowAreRefused() {
        StnuBuilder builder = Stnu.builder();
        int first = builder.point("X");
        int second = builder.point("Y");
        int third = builder.point("W");
        builder.edge(first, second, -300_000_000);
        assertThat(DcChecker.fastest().check(builder.build()).isControllable()).isTrue();
        builder.edge(second, third, -300_000_000);
        assertThatThrownBy(builder::build).hasMessageContaining("could overflow");
    }

    @Test
    void evidenceForTheOtherAnswerIsRefused() {
        Stnu controllable = new NetworkGenerator(10, 2, 2, true).generate(1);
        Stnu clashing = new NetworkGenerator(10, 2, 2, false).generate(1);
        assertThatThrownBy(DcChecker.fastest().check(controllable)::cycle).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(DcChecker.fastest().check(clashing)::dispatchable).isInstanceOf(IllegalStateException.class);
    }
}
