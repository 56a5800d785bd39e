package org.maxlag.temporal;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

public final class Allocation {
    private Allocation() {}

    /** The bytes that the thread allocates in the thriftiest of a few runs. */
    public static long least(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
