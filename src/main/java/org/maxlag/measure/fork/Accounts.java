package org.maxlag.measure.fork;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a fork's processor time and memory have gone. */
final class Accounts {
    /** Other threads that take this share of a turn's processor time, or that are new, work for the benchmark. */
    private static final double HELPERS_SHARE = 0.1;
    /** The set-up and the JVM itself may do that in a few turns. */
    private static final int TURNS_OF_GRACE = 3;

    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    private long bytesBefore;
    private long workersBefore;
    private long helpersBefore;
    private long startedBefore;
    private int turnsWithHelpers;

    /** Closes the books on a turn. */
    Slice slice(double microseconds, long operations) {
        long[] others = threads.getAllThreadIds();
        long workers = Workers.total(threads::getThreadCpuTime);
        long helpers = sum(threads.getThreadCpuTime(others)) - workers - threads.getCurrentThreadCpuTime();
        long started = threads.getTotalStartedThreadCount();
        if (started > startedBefore || helpers - helpersBefore > HELPERS_SHARE * (workers - workersBefore)) {
            turnsWithHelpers++;
        }
        workersBefore = workers;
        helpersBefore = helpers;
        startedBefore = started;

        boolean hasHelpers = turnsWithHelpers > TURNS_OF_GRACE;
        long bytes = takeBytes();
        long own = Workers.total(threads::getThreadUserTime);
        return new Slice(
                microseconds,
                operations,
                bytes,
                own,
                hasHelpers ? compilingNanos() : backgroundNanos(own),
                hasHelpers ? 0 : Workers.systemNumber());
    }

    /** What other threads have allocated since the last call. */
    long takeBytes() {
        long allocated = sum(threads.getThreadAllocatedBytes(threads.getAllThreadIds()))
                - threads.getCurrentThreadAllocatedBytes();
        long bytes = Math.max(0, allocated - bytesBefore);
        bytesBefore = allocated;
        return bytes;
    }

    /** A thread that has ended counts -1. */
    private static long sum(long[] values) {
        long sum = 0;
        for (long value : values) {
            sum += Math.max(0, value);
        }
        return sum;
    }

    private long compilingNanos() {
        return compiler == null ? 0 : TimeUnit.MILLISECONDS.toNanos(compiler.getTotalCompilationTime());
    }

    private long backgroundNanos(long own) {
        long collecting = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            collecting +=
                    TimeUnit.MILLISECONDS.toNanos(collector.getCollectionTime()) * system.getAvailableProcessors();
        }
        return system.getProcessCpuTime() - own - collecting;
    }
}
