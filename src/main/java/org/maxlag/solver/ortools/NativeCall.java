package org.maxlag.solver.ortools;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.maxlag.internal.Jobs;
import org.maxlag.solver.Meter;

/** Runs a native solver under an outside clock, as such solvers overrun their own limits and ignore interrupts. */
final class NativeCall {
    private static final long POLL_MILLIS = 10;
    /** How many polls a solver gets to hand in its result after it is told to stop. */
    private static final int GRACE_POLLS = 5;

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
        Future<?> call = THREADS.submit(solve);
        boolean interrupted = false;
        for (int polls = 0; polls < GRACE_POLLS; ) {
            try {
                call.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                break;
            } catch (TimeoutException stillRunning) {
                if (interrupted || meter.isSpent()) {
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
}
