package org.maxlag.crosscheck;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.maxlag.internal.Jobs;
import org.maxlag.temporal.Stnu;

/** Tries kernels on networks, on a thread that has room for the plain checker's recursion and that is given up if a kernel hangs. */
public final class Trial {
    public static final String HANGS = "it does not come to an end";

    private static final long STACK_BYTES = 1L << 30;

    /** A kernel hangs if it takes this long on a tiny network. A larger one gets more. */
    private static final double SECONDS = 10;

    /** One that has hung before needs less proof. */
    private static final double SECONDS_AFTER_A_HANG = 2;

    private static final double POINTS_PER_SECOND = 20;

    /** The first kernel that is wrong on a network. */
    public record Fault(String kernel, String message, Stnu network) {
        @Override
        public String toString() {
            return kernel + ": " + message;
        }
    }

    private ExecutorService worker = newWorker();
    private volatile String running = "";
    private int hangs;

    Trial() {}

    private static ExecutorService newWorker() {
        return new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), job -> {
            Thread thread = new Thread(null, job, "maxlag-crosscheck", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** On this thread, and with no limit. It tells each kernel's name before it tries that. */
    static Optional<Fault> firstFault(List<Kernel> kernels, Stnu network, Consumer<String> begins) {
        Subject subject = new Subject(network);
        for (Kernel kernel : kernels) {
            begins.accept(kernel.name());
            Optional<String> fault = kernel.fault(subject);
            if (fault.isPresent()) {
                return Optional.of(new Fault(kernel.name(), fault.get(), network));
            }
        }
        return Optional.empty();
    }

    Optional<Fault> run(List<Kernel> kernels, Stnu network) {
        double seconds = (hangs == 0 ? SECONDS : SECONDS_AFTER_A_HANG) + network.pointCount() / POINTS_PER_SECOND;
        running = kernels.isEmpty() ? "" : kernels.get(0).name();
        try {
            return worker.submit(() -> firstFault(kernels, network, name -> running = name))
                    .get((long) (1000 * seconds), TimeUnit.MILLISECONDS);
        } catch (TimeoutException hung) {
            hangs++;
            worker = newWorker();
            return Optional.of(new Fault(running, HANGS, network));
        } catch (ExecutionException failure) {
            throw Jobs.unwrapped(failure);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Each leaves a thread behind that may keep a core busy. */
    int hangs() {
        return hangs;
    }
}
