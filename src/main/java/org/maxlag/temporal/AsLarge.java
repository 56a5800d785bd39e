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
        MorrisPropagation propagation = new MorrisPropagation(network.pointCount(), true);
        propagation.fewBypasses = 0;
        return Dispatchable.of(network, propagation);
    }
}
