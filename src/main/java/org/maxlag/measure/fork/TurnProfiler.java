package org.maxlag.measure.fork;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.Result;

/** JMH runs a profiler around each iteration, so this one can wait for the fork's turn with no change to a benchmark. */
public final class TurnProfiler implements InternalProfiler {
    private final ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    private final OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
    private long bytesBefore;

    /** JMH calls this. */
    public TurnProfiler() {}

    @Override
    public String getDescription() {
        return "takes turns with another fork";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        try {
            if (System.in.read() < 0) {
                System.exit(0);
            }
        } catch (IOException parentGone) {
            System.exit(1);
        }
    }

    @Override
    public Collection<Result<?>> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        // A benchmark that has thrown has no result, and JMH reports why.
        if (!result.getRawPrimaryResults().isEmpty()) {
            long bytes = Workers.total(threads::getThreadAllocatedBytes);
            long own = Workers.total(threads::getThreadUserTime);
            Slice slice = new Slice(
                    result.getPrimaryResult().getScore(),
                    result.getMetadata().getAllOps(),
                    bytes - bytesBefore,
                    own,
                    backgroundNanos(own),
                    Workers.systemNumber());
            ForkMain.report(ForkMain.SLICE.concat(slice.toLine()));
            bytesBefore = bytes;
        }
        return List.of();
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
