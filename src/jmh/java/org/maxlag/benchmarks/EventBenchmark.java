package org.maxlag.benchmarks;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.maxlag.crosscheck.Kernels;
import org.maxlag.crosscheck.Nature;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The latency of one event in a live run: an observation, or the execution of one point, and the next due time. The
 * events are those of recorded runs. Samples include the cost of reading the clock.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
public class EventBenchmark {
    private static final int EXECUTE = -1;

    /** Recording takes a run of each scenario, which is long for the plain executor. */
    private static final int MOST_EVENTS = 1 << 15;

    @Param("chained-100")
    String network;

    @Param({"earliest", "latest", "random", "middle", "earliest-windows", "plain"})
    String executor;

    private RteExecutor.Events events;
    private int eventsPerRun;
    private int next;
    /** For each event, its time, and the point that is observed or {@link #EXECUTE}. */
    private int[] times;

    private int[] observed;

    @Setup
    public void record() {
        Stnu stnu = Networks.load(network);
        events = Kernels.choose(Kernels.liveExecutors(), executor, "executor")
                .prepareEvents(Dispatchable.of(stnu).orElseThrow().minimal())
                .orElseThrow();
        eventsPerRun = stnu.pointCount();
        int runs = Math.min(Nature.SCENARIOS, 1 + MOST_EVENTS / eventsPerRun);
        times = new int[eventsPerRun * runs];
        observed = new int[times.length];
        Set<Integer> contingent =
                stnu.links().stream().map(Stnu.Link::contingent).collect(Collectors.toSet());
        Nature nature = new Nature(stnu, events);
        int event = 0;
        for (int[] durations : Arrays.copyOf(Nature.scenarios(stnu), runs)) {
            nature.run(durations);
            for (int point : nature.order()) {
                times[event] = nature.timeOf(point);
                observed[event++] = contingent.contains(point) ? point : EXECUTE;
            }
        }
    }

    /** Outside the timing, as a reset would be the slowest event of each run. */
    @Setup(Level.Invocation)
    public void resetBetweenRuns() {
        if (next % eventsPerRun == 0) {
            events.reset();
            next %= times.length;
        }
    }

    @Benchmark
    public int rteEvent() {
        int event = next++;
        if (observed[event] == EXECUTE) {
            events.executeNext(times[event]);
        } else {
            events.observe(observed[event], times[event]);
        }
        return events.nextTime();
    }
}
