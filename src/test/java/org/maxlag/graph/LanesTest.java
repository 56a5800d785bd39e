package org.maxlag.graph;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LanesTest {
    @Property(tries = 2000, seed = "1")
    void theyAreMaxAndMinWheneverTheDifferenceFits(@ForAll int first, @ForAll int second) {
        for (int other : new int[] {second / 2, first / 2, AllPairs.INFINITY, -AllPairs.INFINITY}) {
            assertThat(Lanes.max(first / 2, other)).isEqualTo(Math.max(first / 2, other));
            assertThat(Lanes.min(first / 2, other)).isEqualTo(Math.min(first / 2, other));
        }
    }
}
