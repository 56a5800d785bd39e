package org.maxlag.solver.hybrid;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Incumbent;
import org.maxlag.solver.timefold.Restarts;

/**
 * Both searches on one thread. After each round of Timefold, {@code lcg} gets a multiple of what that round cost. The
 * multiple is small while Timefold is still gaining, and grows for as long as it is not.
 */
final class Alternation {
    /** The first turn of {@code lcg}, which settles most small requests: so much per activity and mode, up to a share of the budget. */
    private static final double OPENING_PER_ACTIVITY = 2e-4;

    private static final double OPENING_SHARE = 0.2;
    private static final double LEAST_MULTIPLE = 0.25;
    private static final double GROWTH = 0.5;
    private static final double MOST_MULTIPLE = 3;

    private final Meter meter;
    private final Incumbent incumbent;

    Alternation(Incumbent incumbent) {
        this.incumbent = incumbent;
        meter = incumbent.meter;
    }

    /** Timefold is set up only if the first turn leaves it something to do. */
    void run(int size, Consumer<Meter> proofs, Supplier<Restarts> timefold) {
        proofs.accept(turnOf(Math.min(OPENING_PER_ACTIVITY * size, OPENING_SHARE * left())));
        if (!incumbent.isOpen()) {
            return;
        }
        Restarts schedules = timefold.get();
        double spent = 0;
        double spentAtGain = 0;
        while (schedules.hasHope()) {
            long cost = incumbent.bestCost();
            double before = left();
            schedules.round();
            double round = before - left();
            spent += round;
            spentAtGain = incumbent.bestCost() < cost || spentAtGain == 0 ? spent : spentAtGain;
            double staleness = spent > 0 ? spent / spentAtGain - 1 : 0;
            proofs.accept(turnOf(round * Math.min(MOST_MULTIPLE, LEAST_MULTIPLE + GROWTH * staleness)));
        }
        proofs.accept(meter);
    }

    private double left() {
        return meter.remaining().amount();
    }

    private Meter turnOf(double amount) {
        double left = left();
        return meter.share(amount < left ? amount / left : 1);
    }
}
