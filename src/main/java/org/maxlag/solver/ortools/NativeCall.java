package org.maxlag.solver.ortools;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.maxlag.internal.Jobs;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/** Runs a native solver under an outside clock, as such solvers overrun their own limits and ignore interrupts. */
final class NativeCall {
    private static final long POLL_MILLIS = 10;
    /** How many polls a solver gets to hand in its result after it is told to stop. */
    private static final int GRACE_POLLS = 5;

    /** A limit on work is given this much time, for a solver that is busy with something that it does not count. */
    private static final double LEAST_SECONDS = 20;

    private static final double SECONDS_PER_UNIT = 20;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "maxlag-native");
        thread.setDaemon(true);
        return thread;
    });

    private NativeCall() {}

    /**
     * Returns when {@code solve} does, or shortly after the meter is spent.
     *
     * @param stop called again and again, because a stop that comes before the search has begun is lost
     */
    static void run(Meter meter, Runnable solve, Runnable stop) {
        Meter patience = patienceWith(meter.remaining());
        Future<?> call = THREADS.submit(solve);
        boolean interrupted = false;
        for (int polls = 0; polls < GRACE_POLLS; ) {
            try {
                call.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                break;
            } catch (TimeoutException stillRunning) {
                boolean isDue = interrupted || meter.isSpent();
                if (isDue || patience.isSpent()) {
                    if (!isDue && polls == 0) {
                        System.getLogger("org.maxlag")
                                .log(
                                        System.Logger.Level.WARNING,
                                        "OR-Tools took far longer than the work that it counted, and was stopped; this result is not repeatable");
                    }
                    stop.run();
                    polls++;
                }
            } catch (InterruptedException interrupt) {
                interrupted = true;
            } catch (ExecutionException failure) {
                throw Jobs.unwrapped(failure);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static Meter patienceWith(Budget budget) {
        return Budget.seconds(Math.min(1e8, LEAST_SECONDS + SECONDS_PER_UNIT * budget.amount()))
                .start();
    }
}
