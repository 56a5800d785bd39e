package org.maxlag.temporal;

import java.util.List;
import java.util.Optional;
import org.maxlag.internal.Services;

/**
 * A way to execute dispatchable networks. Implementations are found through {@link java.util.ServiceLoader}, and keep their state in
 * what they hand out, each of which is for one thread.
 */
public interface RteExecutor {
    /** Executes one network, scenario after scenario. */
    interface Runs {
        /** One whole run, against the given duration of each link. */
        void run(int[] durations);

        /** When the point happened in the latest run. */
        int timeOf(int point);
    }

    /** Executes one network event by event. The origin is the first point that it executes. */
    interface Events {
        /** Goes back to before time 0. It then makes the same choices again. */
        void reset();

        /** When it executes its next point unless something is observed by then, or {@link EarliestDispatcher#NEVER}. */
        int nextTime();

        /** Executes one point at that time, and returns it. */
        int executeNext(int now);

        /** Reports that a contingent point happens. */
        void observe(int point, int now);
    }

    /** The name that the benchmarks' parameter {@code executor} takes. */
    String name();

    /** Does all that is needed only once for a network. */
    Runs prepare(Dispatchable form);

    /** The same for a live run. Empty if it has to know all durations in advance. */
    default Optional<Events> prepareEvents(Dispatchable form) {
        return Optional.empty();
    }

    /** Whether it executes every point as early as it may, which is then checked too. */
    default boolean isEarliest() {
        return false;
    }

    /** Every executor on the class path. */
    static List<RteExecutor> all() {
        return Services.all(RteExecutor.class);
    }

    /**
     * The executor of this name.
     *
     * @throws IllegalArgumentException if there is none
     */
    static RteExecutor named(String name) {
        return Services.named(RteExecutor.class, RteExecutor::name, name, "executor");
    }
}
