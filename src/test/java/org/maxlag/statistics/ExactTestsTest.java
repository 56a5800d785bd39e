package org.maxlag.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The exact p-values, against a count of every choice of signs. */
class ExactTestsTest {
    private static Comparison against0(double[] differences) {
        Map<String, double[]> values = new LinkedHashMap<>();
        values.put("a", Arrays.stream(differences).map(one -> 10 + one).toArray());
        values.put("b", Arrays.stream(differences).map(one -> 10).toArray());
        return Tournament.of(
                        values, IntStream.rangeClosed(1, differences.length).toArray())
                .comparisons()
                .get(0);
    }

    @Test
    void sevenWinsAmongTiesAreOneChanceIn64AndThePapersColumnStays() {
        Comparison pair = against0(IntStream.range(0, 60)
                .mapToDouble(index -> index < 7 ? -1 - index : 0)
                .toArray());
        assertThat(pair.holm().p()).isEqualTo(1.0 / 64);
        assertThat(pair.byInstance().p()).isEqualTo(1.0 / 64);
        assertThat(pair.wilcoxon().p()).isCloseTo(0.008, within(0.0005));
    }

    @Property(tries = 300, seed = "1")
    void pIsTheShareOfTheSignsThatAreAsExtreme(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] others = random.ints(random.nextInt(1, 11), 1, 6)
                .mapToDouble(size -> random.nextInt(4) == 0 ? size : -size)
                .toArray();
        double[] all = Arrays.copyOf(others, others.length + new int[] {0, 3, 40, 5_000}[random.nextInt(4)]);
        double[] ranks = Arrays.stream(others)
                .map(own -> Arrays.stream(all)
                                .map(other -> 0.5 + Math.signum(Math.abs(own) - Math.abs(other)) / 2)
                                .sum()
                        + 0.5)
                .toArray();
        double[] ones = Arrays.stream(others).map(own -> 1).toArray();

        assertThat(against0(all).holm().p()).isCloseTo(shareAsExtreme(others, ranks), within(1e-12));
        assertThat(ExactTests.proportion(all).p()).isCloseTo(shareAsExtreme(others, ones), within(1e-12));
    }

    private static double shareAsExtreme(double[] differences, double[] weights) {
        double seen = Math.abs(IntStream.range(0, weights.length)
                .mapToDouble(index -> Math.signum(differences[index]) * weights[index])
                .sum());
        return IntStream.range(0, 1 << weights.length)
                .map(signs -> Math.abs(IntStream.range(0, weights.length)
                                        .mapToDouble(
                                                index -> (signs >> index & 1) == 0 ? weights[index] : -weights[index])
                                        .sum())
                                >= seen
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
    }
}
