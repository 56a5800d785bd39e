package org.maxlag.temporal;

import java.util.Optional;

/**
 * A controllable network with enough edges and waits that RTE*, looking only at a point's neighbours, never violates
 * a constraint. Immutable; the executors that it hands out are each for one thread.
 */
public final class Dispatchable {
    /** Minimisation holds a distance matrix, 4n² bytes. */
    public static final int MAX_POINTS_TO_MINIMISE = 20_000;

    private final Stnu network;

    private Dispatchable(Stnu network) {
        this.network = network;
    }

    /** Checks a network and makes it dispatchable in one pass, O(n³); empty if it is not controllable. */
    public static Optional<Dispatchable> of(Stnu network) {
        return of(network, new MorrisPropagation(network.pointCount(), true));
    }

    static Optional<Dispatchable> of(Stnu network, MorrisPropagation propagation) {
        return propagation.run(network.links, network.edges, network.waits)
                ? Optional.of(new Dispatchable(propagation.dispatchableForm(network)))
                : Optional.empty();
    }

    /** For implementers of {@link FormMaker}: takes a network to be dispatchable as it is. {@code crosscheck} tests that. */
    public static Dispatchable assumed(Stnu form) {
        return new Dispatchable(form);
    }

    /** The points and links of the original, under the same numbers, with the derived edges and waits. */
    public Stnu network() {
        return network;
    }

    /**
     * The equivalent dispatchable network with the fewest edges. O(n³) at worst.
     *
     * @throws IllegalArgumentException above {@link #MAX_POINTS_TO_MINIMISE} points
     */
    public Dispatchable minimal() {
        if (network.pointCount() > MAX_POINTS_TO_MINIMISE) {
            throw new IllegalArgumentException("minimisation takes up to " + MAX_POINTS_TO_MINIMISE + " points");
        }
        return new Dispatchable(new Minimiser(network).minimise());
    }

    /** Event-driven RTE* that executes every point as early as it may. */
    public EarliestDispatcher earliest() {
        return new EarliestDispatcher(new Triggers(network));
    }

    /** RTE* that keeps the window of every point, for any strategy or for a controller that moves step by step. */
    public WindowDispatcher windowed() {
        return new WindowDispatcher(network);
    }

    /** Earliest execution of a whole scenario that is known in advance, which needs no queue. */
    public SweepExecutor sweep() {
        return new SweepExecutor(new Triggers(network));
    }

    /** Earliest execution of {@code lanes} scenarios at once. */
    public BatchExecutor batch(int lanes) {
        return new BatchExecutor(new Triggers(network), lanes);
    }
}
