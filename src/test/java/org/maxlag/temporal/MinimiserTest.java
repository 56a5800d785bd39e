package org.maxlag.temporal;

import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.maxlag.Cases;
import org.maxlag.crosscheck.Oracles;
import org.maxlag.crosscheck.RandomNetworks;
import org.maxlag.crosscheck.TiedNetworks;
import org.maxlag.internal.Jobs;

/** Holds minimisation against the definition: in every projection, every distance is the length of a vee-path. */
class MinimiserTest {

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
        Jobs.forEachIndex(2, 2, half -> assertRunsKeepTheInput((1L + half) << 32, 500_000));
    }

    private static void assertRunsKeepTheInput(long firstSeed, int controllable) {
        int left = controllable;
        for (long seed = firstSeed; left > 0; seed++) {
            Stnu network = seed % 4 == 0 ? RandomNetworks.of(seed, 7, 4) : TiedNetworks.of(seed, 9);
            Optional<Dispatchable> form = Dispatchable.of(network);
            if (form.isPresent()) {
                Oracles.assertEveryStrategyKeeps(network, form.get().minimal(), 4, new SplittableRandom(seed));
                left--;
            }
        }
    }

    private static void assertMinimal(Stnu network) {
        Assume.that(Dispatchable.of(network).isPresent());
        Oracles.assertRight(network, "dispatchable:morris2014|minimise");
    }
}
