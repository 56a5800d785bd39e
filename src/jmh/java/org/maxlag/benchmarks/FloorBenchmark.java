package org.maxlag.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.maxlag.crosscheck.Nature;
import org.maxlag.graph.Arcs;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A kernel, or its bare pass, per edge. The bare pass, which the parameter calls {@code floor}, reads each edge that the kernel has to read, and writes each point. A link
 * or a wait counts as an edge. For the multiple, {@code bench ab} compares the two values of {@code runs}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class FloorBenchmark {
    private static final int EDGES_PER_CALL = 20_000;

    @Param("chained-100")
    String network;

    @Param({"check", "dispatchable", "earliest-windows", "earliest", "sweep", "batch"})
    String kernel;

    @Param({"floor", "kernel"})
    String runs;

    private Runnable work;
    private int edgesPerRun;
    private int edgesOwed;

    /** Keeps the compiler from dropping the work. */
    private @Nullable Object result;

    @Setup
    public void load() {
        Stnu input = Networks.load(network);
        Dispatchable form = Dispatchable.of(input).orElseThrow();
        Arcs edges =
                switch (kernel) {
                    case "check" -> edgesOf(input, edge -> true);
                    case "dispatchable" -> edgesOf(form.network(), edge -> true);
                    case "earliest-windows" -> edgesOf(form.minimal().network(), edge -> true);
                    case "earliest", "sweep", "batch" -> edgesOf(form.minimal().network(), edge -> edge.weight() < 0);
                    default -> throw new IllegalArgumentException("there is no kernel " + kernel);
                };
        boolean inLanes = kernel.equals("batch");
        edgesPerRun = Math.max(1, edges.size) * (inLanes ? Nature.SCENARIOS : 1);
        work = switch (runs) {
            case "floor" ->
                inLanes ? barePassInLanes(input.pointCount(), edges.size) : barePass(input.pointCount(), edges);
            case "kernel" -> kernelOn(input);
            default -> throw new IllegalArgumentException("choose from floor and kernel");
        };
    }

    private static Arcs edgesOf(Stnu stnu, Predicate<Stnu.Edge> counts) {
        Arcs arcs = new Arcs(0);
        List<Stnu.Link> links = stnu.links();
        stnu.edges().stream().filter(counts).forEach(edge -> arcs.add(edge.from(), edge.to(), edge.weight()));
        links.forEach(link -> arcs.add(link.activation(), link.contingent(), link.upper()));
        stnu.waits()
                .forEach(wait -> arcs.add(wait.point(), links.get(wait.link()).activation(), -wait.length()));
        return arcs;
    }

    /** To read an edge is to look at its weight and at the label of its head. */
    private static Runnable barePass(int points, Arcs edges) {
        int[] labels = new int[points];
        return () -> {
            int sum = 0;
            for (int edge = 0; edge < edges.size; edge++) {
                sum += labels[edges.head[edge]] + edges.weight[edge];
            }
            Arrays.fill(labels, sum);
        };
    }

    /** An edge or a point is a row of lanes. A comparison is the JDK's quickest way to read, and takes two rows at a time. */
    private Runnable barePassInLanes(int points, int edges) {
        int[] rows = new int[points * Nature.SCENARIOS];
        int half = rows.length / 2;
        return () -> {
            Arrays.fill(rows, 1);
            for (int left = edges * Nature.SCENARIOS / 2; left > 0; left -= half) {
                int length = Math.min(left, half);
                result = Arrays.equals(rows, 0, length, rows, half, half + length);
            }
        };
    }

    private Runnable kernelOn(Stnu input) {
        if (kernel.equals("check")) {
            DcChecker checker = DcChecker.fastest();
            return () -> result = checker.check(input);
        }
        if (kernel.equals("dispatchable")) {
            return () -> result = Dispatchable.of(input);
        }
        if (kernel.equals("batch")) {
            BatchBenchmark batch = new BatchBenchmark();
            batch.network = network;
            batch.load();
            return batch::rteBatch;
        }
        ExecutionBenchmark execution = new ExecutionBenchmark();
        execution.network = network;
        execution.executor = kernel;
        execution.load();
        return execution::rte;
    }

    @Benchmark
    @OperationsPerInvocation(EDGES_PER_CALL)
    public @Nullable Object perEdge() {
        for (edgesOwed += EDGES_PER_CALL; edgesOwed > 0; edgesOwed -= edgesPerRun) {
            work.run();
        }
        return result;
    }
}
