package org.maxlag.temporal;

import java.util.function.Supplier;

/** A {@link WindowDispatcher} that follows a strategy event by event. */
final class WindowEvents implements RteExecutor.Events {
    private static final int NEVER = EarliestDispatcher.NEVER;

    private final WindowDispatcher dispatcher;
    private final Supplier<Strategy> strategies;
    private Strategy strategy;

    /** The dispatcher executes the origin by itself. */
    private boolean hasToldOrigin;

    private int due;

    WindowEvents(WindowDispatcher dispatcher, Supplier<Strategy> strategies) {
        this.dispatcher = dispatcher;
        this.strategies = strategies;
        strategy = strategies.get();
    }

    @Override
    public void reset() {
        dispatcher.reset();
        strategy = strategies.get();
        hasToldOrigin = false;
        due = 0;
    }

    @Override
    public int nextTime() {
        return due;
    }

    @Override
    public int executeNext(int now) {
        int point = Stnu.ORIGIN;
        if (hasToldOrigin) {
            dispatcher.advanceTo(now);
            point = strategy.point(dispatcher);
            dispatcher.execute(point);
        }
        hasToldOrigin = true;
        choose();
        return point;
    }

    @Override
    public void observe(int point, int now) {
        dispatcher.advanceTo(now);
        dispatcher.observe(point);
        choose();
    }

    private void choose() {
        int opens = dispatcher.opens();
        int closes = dispatcher.closes();
        due = opens == NEVER
                ? NEVER
                : strategy.time(
                        opens, closes == NEVER ? opens + WindowDispatcher.OPEN_WINDOW : Math.max(opens, closes));
    }
}
