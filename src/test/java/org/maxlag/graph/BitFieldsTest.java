package org.maxlag.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BitFieldsTest {
    @Property(tries = 2000, seed = "1")
    void oneOperationForEachWordAgreesWithComparingEachResource(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] capacities = random.ints(random.nextInt(9), 0, 32)
                .map(shift -> Integer.MAX_VALUE >> shift)
                .map(most -> most - random.nextInt(most / 2 + 1))
                .toArray();
        int[] loads = Arrays.stream(capacities)
                .map(most -> (int) random.nextLong(most + 1L))
                .toArray();
        int[] demands = IntStream.range(0, loads.length)
                .map(resource -> Math.max(
                        0,
                        Math.min(capacities[resource], capacities[resource] - loads[resource] + random.nextInt(-6, 2))))
                .toArray();
        BitFields fields = new BitFields(capacities);
        int words = fields.words;
        long[] rows = new long[3 * words];
        fields.pack(resource -> capacities[resource] - loads[resource], rows, 0);
        fields.pack(resource -> loads[resource], rows, 1);
        fields.pack(resource -> demands[resource], rows, 2);

        boolean fits = IntStream.range(0, loads.length)
                .allMatch(resource -> (long) loads[resource] + demands[resource] <= capacities[resource]);
        assertThat(IntStream.range(0, words)
                        .allMatch(word -> BitFields.fits(
                                rows[word] | fields.guards[word], rows[2 * words + word], fields.guards[word])))
                .isEqualTo(fits);
        assertThat(IntStream.range(0, words)
                        .allMatch(word -> ((fields.bias()[word] + rows[words + word] + rows[2 * words + word])
                                        & fields.guards[word])
                                == 0))
                .isEqualTo(fits);
    }
}
