package org.maxlag.benchmarks;

import java.util.ArrayList;
import java.util.List;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.ProjectGenerator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.lcg.ProofSearch;
import org.maxlag.solver.learning.DeadEnd;
import org.maxlag.solver.route.Routing;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The two halves of {@code lcg}, on conflicts of several projects, each after the same work of search. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
public class LearningBenchmark {
    private static final int PROJECTS = 8;
    private static final double WORK_BEFORE = 0.03;
    private static final int MAX_SEED = 200;

    /** The activities of a project. Small ones are solved with hardly a conflict. */
    @Param({"60", "150"})
    int size;

    private final List<DeadEnd> deadEnds = new ArrayList<>();
    private int next;

    @Setup
    public void search() {
        for (int seed = 1; deadEnds.size() < PROJECTS; seed++) {
            if (seed > MAX_SEED) {
                throw new IllegalArgumentException(
                        "projects of " + size + " activities are solved before they can be measured");
            }
            Project project = new ProjectGenerator(size, 5, size / 15, 0.1, 0.2).generate(seed);
            Routing.solve(
                    SolveRequest.of(project, project.durations(Distribution::max), Budget.work(2 * WORK_BEFORE)),
                    presolve -> {
                        ProofSearch search = new ProofSearch(presolve, true);
                        search.advance(Budget.work(WORK_BEFORE).start());
                        if (!presolve.isSettled()) {
                            search.deadEnd().ifPresent(deadEnds::add);
                        }
                    });
        }
    }

    /** All decisions from the root to one conflict, with their undoing. */
    @Benchmark
    public int propagation() {
        return deadEnds.get(next++ & (PROJECTS - 1)).propagate();
    }

    /** From one conflict to its minimised clause. */
    @Benchmark
    public int conflictAnalysis() {
        return deadEnds.get(next++ & (PROJECTS - 1)).analyse();
    }
}
