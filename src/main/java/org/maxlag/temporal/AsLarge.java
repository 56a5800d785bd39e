package org.maxlag.temporal;

import java.util.Optional;
import org.maxlag.internal.Internal;

/** The kernels without their shortcuts for small networks, so that {@code crosscheck} can show a fault of the other code on a few points. */
@Internal
public final class AsLarge {
    private AsLarge() {}

    public static boolean isControllable(Stnu network) {
        return new ReusableChecker(false).isControllable(network);
    }

    public static Optional<Dispatchable> form(Stnu network) {
        return Dispatchable.of(
                network, new MorrisPropagation(network.pointCount(), true, MorrisPropagation.Pruning.AS_IF_LARGE));
    }
}
