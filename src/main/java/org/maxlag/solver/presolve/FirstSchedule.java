package org.maxlag.solver.presolve;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Finding.Outcome;

/**
 * Builds a schedule from the cycle structures, or proves that there is none.
 *
 * <p>Only the structure that holds the origin has dates to meet, and no lag leads from a later structure back to an
 * earlier one. So a project is feasible exactly when each structure is, and their schedules can be laid one after the
 * other as rigid blocks, the origin's first and unmoved. Set-up times are not looked at, so with those only a clash is sure.
 */
final class FirstSchedule {
    private final Problem problem;
    private final Meter meter;
    private final SplittableRandom random;

    /** The problem must have no waivers. */
    FirstSchedule(Problem problem, Meter meter, long seed) {
        this.problem = problem;
        this.meter = meter;
        random = new SplittableRandom(seed);
    }

    Finding run() {
        List<int[]> structures = problem.distances.cycleStructures();
        int[] starts = Arrays.copyOf(problem.distances.least[problem.size], problem.size);
        boolean complete = true;
        // Small structures go first, so that a hard one cannot keep a quick proof from being found.
        for (int index : Sorting.indicesBy(
                structures.stream().mapToInt(members -> members.length).toArray())) {
            int[] members = structures.get(index);
            if (members.length > 1) {
                Finding finding = new StructureSearch(problem.among(members), meter, random).run();
                if (finding.outcome() == Outcome.NONE_EXISTS) {
                    return Finding.ofClash(Arrays.stream(finding.clash())
                            .map(member -> members[member])
                            .toArray());
                }
                complete &= finding.outcome() == Outcome.FOUND;
                for (int member = 0; complete && member < members.length; member++) {
                    starts[members[member]] = finding.starts()[member];
                }
            }
        }
        return complete ? Finding.ofSchedule(layBlocks(structures, starts)) : Finding.NOTHING;
    }

    private int[] layBlocks(List<int[]> structures, int[] starts) {
        int[][] least = problem.distances.least;
        // A structure is reached from more activities than any that leads to it.
        int[] reachedFrom = new int[structures.size()];
        Arrays.setAll(
                reachedFrom,
                index -> index == 0
                        ? 0
                        : (int) Arrays.stream(least)
                                .filter(row -> row[structures.get(index)[0]] != Distances.NONE)
                                .count());
        IntArrayList laid = new IntArrayList();
        int end = 0;
        for (int index : Sorting.indicesBy(reachedFrom)) {
            int[] block = structures.get(index);
            int shift = 0;
            for (int member = 0; index > 0 && member < block.length; member++) {
                int activity = block[member];
                shift = Math.max(shift, end - starts[activity]);
                for (int earlier = 0; earlier < laid.size(); earlier++) {
                    int other = laid.get(earlier);
                    shift = Math.max(shift, starts[other] + least[other][activity] - starts[activity]);
                }
            }
            for (int activity : block) {
                starts[activity] += shift;
                end = Math.max(end, starts[activity] + problem.longest[activity]);
            }
            laid.addAll(block);
        }
        return starts;
    }
}
