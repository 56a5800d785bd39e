package org.maxlag.measure.fork;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;

/** JMH's worker threads, made here so that they can be pinned and accounted for apart from the rest of the JVM. */
public final class Workers extends ThreadPoolExecutor {
    /** Part of each one's name, as in JMH's own. */
    public static final String NAME = "-jmh-worker-";

    private static final int PAGE = 4096;
    private static final List<Thread> THREADS = new CopyOnWriteArrayList<>();
    private static final List<byte[]> PADDING = new CopyOnWriteArrayList<>();
    private static volatile long systemNumber;

    /** JMH calls this. */
    public Workers(int count, String benchmark) {
        super(count, count, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> newWorker(task, benchmark));
    }

    private static Thread newWorker(Runnable task, String benchmark) {
        Thread thread = new Thread(() -> work(task), benchmark + NAME + (THREADS.size() + 1));
        thread.setDaemon(true);
        THREADS.add(thread);
        return thread;
    }

    private static void work(Runnable task) {
        // Otherwise a side's arrays lie the same way in every fork, and a lucky alignment passes for a faster build.
        PADDING.add(new byte[ThreadLocalRandom.current().nextInt(PAGE)]);
        try {
            systemNumber = Long.parseLong(String.valueOf(
                    Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName()));
        } catch (IOException notLinux) {
            systemNumber = 0;
        }
        task.run();
    }

    static long systemNumber() {
        return systemNumber;
    }

    /** The sum over the workers of a figure that goes by a thread's id. */
    static long total(LongUnaryOperator ofThread) {
        long total = 0;
        for (Thread thread : THREADS) {
            total += ofThread.applyAsLong(thread.getId());
        }
        return total;
    }
}
