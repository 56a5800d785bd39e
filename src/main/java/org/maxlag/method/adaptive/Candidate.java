package org.maxlag.method.adaptive;

import java.util.Optional;
import org.maxlag.method.Bounds;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.temporal.Dispatchable;

/** A partial order that is controllable within its network's bounds, with the dispatchable form that proves it. */
record Candidate(PartialOrder order, ProjectNetwork network, Dispatchable form) {
    /** Empty if the order is not controllable. */
    static Optional<Candidate> of(PartialOrder order, ProjectNetwork network) {
        return Dispatchable.of(network.with(order.handovers())).map(form -> new Candidate(order, network, form));
    }

    Bounds bounds() {
        return network.bounds;
    }

    boolean isCertain() {
        return network.isCertain;
    }
}
