package org.maxlag.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.maxlag.project.Resource;

/** Against a count for every unit of time. */
class ResourceProfileTest {
    private static final int CAPACITY = 5;

    @Test
    void fitsAndOutagesAreThoseOfAPlainArray() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            ResourceProfile profile = new ResourceProfile(List.of(new Resource("R", CAPACITY)));
            int[] taken = new int[100];
            for (int change = 0; change < 30; change++) {
                int from = random.nextInt(40);
                int to = from + random.nextInt(8);
                int units = random.nextInt(-Arrays.stream(taken, from, to).min().orElse(0), 4);
                profile.add(0, units, from, to);
                IntStream.range(from, to).forEach(time -> taken[time] += units);

                int needed = random.nextInt(1, CAPACITY + 1);
                int length = random.nextInt(6);
                assertThat(profile.earliestFit(0, needed, from, length))
                        .isEqualTo(IntStream.range(from, 90)
                                .filter(start -> Arrays.stream(taken, start, start + length)
                                        .allMatch(load -> load + needed <= CAPACITY))
                                .findFirst()
                                .orElseThrow());
            }
            int[] away = new int[taken.length];
            profile.asOutages(5, 30)
                    .get(0)
                    .outages()
                    .forEach(outage ->
                            IntStream.range(outage.from(), outage.to()).forEach(time -> away[time] += outage.units()));
            assertThat(away)
                    .isEqualTo(IntStream.range(0, taken.length)
                            .map(time -> time >= 5 && time < 30 ? Math.min(CAPACITY, taken[time]) : 0)
                            .toArray());
        }
    }
}
