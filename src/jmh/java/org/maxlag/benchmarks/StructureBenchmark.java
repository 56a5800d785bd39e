package org.maxlag.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.crosscheck.Nature;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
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
 * The core of an executor on several kinds of collection: a queue of due points, and for each point a count of what it still
 * waits for and the time until which it is delayed. All replay the same runs, with each wait resolved beforehand.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class StructureBenchmark {
    private static final int TRACES = 64;

    @Param("chained-100")
    String network;

    @Param({"arrays", "arrays-heap", "eclipse", "jdk"})
    String collections;

    private final List<Adjacency> traces = new ArrayList<>();
    private int[] prerequisites;
    private int[] unconditioned;
    private DuePoints due;
    private int next;

    @Setup
    public void record() {
        Dispatchable form =
                Dispatchable.of(Networks.load(network)).orElseThrow().minimal();
        Stnu stnu = form.network();
        List<int[]> scenarios = List.of(Nature.scenarios(stnu)).subList(0, TRACES);
        scenarios.forEach(durations -> traces.add(delays(stnu, durations)));
        prerequisites = traces.get(0).arrivals();
        unconditioned = IntStream.range(0, stnu.pointCount())
                .filter(point -> prerequisites[point] == 0)
                .toArray();
        due = DuePoints.of(collections, stnu.pointCount());
        EarliestDispatcher kernel = form.earliest();
        for (int[] durations : scenarios) {
            kernel.run(durations);
            if (structures()
                    != IntStream.range(0, stnu.pointCount())
                            .mapToLong(kernel::timeOf)
                            .sum()) {
                throw new IllegalStateException(collections + " gives other times than the kernel");
            }
        }
    }

    private static Adjacency delays(Stnu stnu, int[] durations) {
        Arcs delays = new Arcs(0);
        List<Stnu.Link> links = stnu.links();
        stnu.edges().stream()
                .filter(edge -> edge.weight() < 0)
                .forEach(edge -> delays.add(edge.to(), edge.from(), -edge.weight()));
        stnu.waits()
                .forEach(wait -> delays.add(
                        links.get(wait.link()).activation(),
                        wait.point(),
                        Math.min(wait.length(), durations[wait.link()])));
        IntStream.range(0, durations.length)
                .forEach(link ->
                        delays.add(links.get(link).activation(), links.get(link).contingent(), durations[link]));
        return Adjacency.outgoing(stnu.pointCount(), delays);
    }

    /** Gives the sum of all times. */
    @Benchmark
    public long structures() {
        Adjacency delays = traces.get(next++ & (TRACES - 1));
        due.reset();
        for (int point : unconditioned) {
            due.push(0, point);
        }
        long sum = 0;
        for (int left = prerequisites.length; left > 0; left--) {
            int now = due.topTime();
            int point = due.pop(now);
            sum += now;
            for (int slot = delays.first[point]; slot < delays.first[point + 1]; slot++) {
                int dependant = delays.neighbour[slot];
                int until = due.delay(dependant, now + delays.weight[slot]);
                if (due.count(dependant) == prerequisites[dependant]) {
                    due.push(until, dependant);
                }
            }
        }
        return sum;
    }
}
