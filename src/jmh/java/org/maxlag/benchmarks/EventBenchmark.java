package org.maxlag.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxlag.graph.MinHeap;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The latency of one event in a live run: an observation, or the execution of one point, and the next due time. The
 * events are those of recorded runs. Samples include the cost of reading the clock, and one event per run a reset.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
public class EventBenchmark {
    private static final int EXECUTE = -1;

    @Param("chained-100")
    String network;

    private EarliestDispatcher dispatcher;
    private int eventsPerRun;
    private int leftInRun;
    private int next;
    /** For each event, its time, and the point that is observed or {@link #EXECUTE}. */
    private int[] times;

    private int[] observed;

    @Setup
    public void record() {
        Stnu stnu = Networks.load(network);
        dispatcher = Dispatchable.of(stnu).orElseThrow().minimal().earliest();
        eventsPerRun = stnu.pointCount();
        times = new int[eventsPerRun * Networks.SCENARIOS];
        observed = new int[times.length];
        int event = 0;
        for (int[] durations : Networks.scenarios(stnu)) {
            event = recordRun(stnu.links(), durations, event);
        }
    }

    private int recordRun(List<Stnu.Link> links, int[] durations, int firstEvent) {
        Map<Integer, List<Integer>> activated = IntStream.range(0, links.size())
                .boxed()
                .collect(Collectors.groupingBy(link -> links.get(link).activation()));
        MinHeap ends = new MinHeap(links.size());
        dispatcher.reset();
        for (int event = firstEvent; event < firstEvent + eventsPerRun; event++) {
            boolean observes = !ends.isEmpty() && ends.topKey() <= dispatcher.nextTime();
            times[event] = observes ? ends.topKey() : dispatcher.nextTime();
            observed[event] = observes ? ends.pop() : EXECUTE;
            for (int link : activated.getOrDefault(play(event), List.of())) {
                ends.push(times[event] + durations[link], links.get(link).contingent());
            }
        }
        return firstEvent + eventsPerRun;
    }

    private int play(int event) {
        if (observed[event] == EXECUTE) {
            return dispatcher.executeNext(times[event]);
        }
        dispatcher.observe(observed[event], times[event]);
        return observed[event];
    }

    @Benchmark
    public int rteEvent() {
        if (leftInRun-- == 0) {
            dispatcher.reset();
            leftInRun = eventsPerRun - 1;
            next %= times.length;
        }
        return play(next++) + dispatcher.nextTime();
    }
}
