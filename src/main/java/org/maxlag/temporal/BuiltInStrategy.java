package org.maxlag.temporal;

import java.util.random.RandomGenerator;

/** Every combination of a timing and a pick. */
record BuiltInStrategy(Strategy.Timing timing, Strategy.Pick pick, RandomGenerator random) implements Strategy {
    @Override
    public int time(int opens, int closes) {
        return switch (timing) {
            case EARLIEST -> opens;
            case LATEST -> closes;
            case MIDDLE -> (opens + closes) >>> 1;
            case RANDOM -> opens + below(closes - opens + 1);
        };
    }

    @Override
    public int point(WindowDispatcher dispatcher) {
        if (pick == Pick.RANDOM) {
            return dispatcher.ready(below(dispatcher.readyCount()));
        }
        // The earliest strategy executes all that is ready at once, so their order makes no difference.
        return timing == Timing.EARLIEST ? dispatcher.ready(dispatcher.readyCount() - 1) : dispatcher.firstReady();
    }

    /** By a multiplication, as the division in {@code nextInt(bound)} takes as long as the rest of a step. */
    private int below(int bound) {
        return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
    }
}
