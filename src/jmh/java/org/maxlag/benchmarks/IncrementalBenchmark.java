package org.maxlag.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.maxlag.crosscheck.Nature;
import org.maxlag.graph.Sorting;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.IncrementalChecker;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.WindowDispatcher;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The verdict after one more edge. Half of the edges are accepted and half refused, and none is implied by the network:
 * each forbids something that an execution of it has done.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class IncrementalBenchmark {
    private static final int EDGES = 256;
    private static final int MAX_DRAWS = 100 * EDGES;

    /** An edge joins points that are at most so many places apart in an execution, and cuts up to so much time off. */
    private static final int REACH = 20;

    @Param("chained-100")
    String network;

    @Param({"incremental", "fresh"})
    String checking;

    private final List<Stnu.Edge> edges = new ArrayList<>();
    private final List<Stnu> extended = new ArrayList<>();
    private IncrementalChecker checker;
    private boolean fresh;
    private int next;

    @Setup
    public void drawEdges() {
        Stnu stnu = Networks.load(network);
        checker = new IncrementalChecker(stnu);
        fresh = checking.equals("fresh");
        SplittableRandom random = new SplittableRandom(1);
        WindowDispatcher dispatcher = Dispatchable.of(stnu).orElseThrow().windowed();
        int[][] scenarios = Nature.scenarios(stnu);
        for (int draw = 0; draw < MAX_DRAWS && edges.size() < EDGES; draw++) {
            dispatcher.runRandom(scenarios[draw % scenarios.length], random);
            int[] times = IntStream.range(0, stnu.pointCount())
                    .map(dispatcher::timeOf)
                    .toArray();
            int[] order = Sorting.indicesBy(times);
            int place = random.nextInt(order.length);
            int from = order[place];
            int to = order[Math.max(0, Math.min(order.length - 1, place + random.nextInt(-REACH, REACH + 1)))];
            Stnu.Edge edge = new Stnu.Edge(from, to, times[to] - times[from] - 1 - random.nextInt(REACH));
            // A network that allows no tightening at all still gets its refused edges, from the later draws.
            boolean wanted = edges.size() % 2 == 0 && draw < MAX_DRAWS / 2;
            if (checker.add(from, to, edge.weight()) == wanted && from != to) {
                edges.add(edge);
                extended.add(checker.network());
            }
            checker.undo(0);
        }
    }

    /** An incremental step includes its undo. A fresh check is given the network ready-made. */
    @Benchmark
    public boolean oneMoreEdge() {
        next = next + 1 == edges.size() ? 0 : next + 1;
        if (fresh) {
            return DcChecker.fastest().check(extended.get(next)).isControllable();
        }
        Stnu.Edge edge = edges.get(next);
        boolean controllable = checker.add(edge.from(), edge.to(), edge.weight());
        checker.undo(0);
        return controllable;
    }
}
