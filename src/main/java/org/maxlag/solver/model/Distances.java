package org.maxlag.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Lanes;
import org.maxlag.graph.LongestPaths;
import org.maxlag.project.Project;

/**
 * The least distance between any two starts, kept closed under addition: {@code start[j] >= start[i] + least[i][j]}.
 * The last node is the origin, time 0, so its row holds the earliest starts and its column minus the latest.
 */
public final class Distances {
    /** Nothing ties the second node to the first. */
    public static final int NONE = LongestPaths.NONE;

    /** The most activities and outages for which a matrix is made. */
    public static final int MAX_SIZE = 5_002;

    public final int[][] least;
    public final int origin;

    Distances(int[][] least) {
        this.least = least;
        origin = least.length - 1;
    }

    /** The distances that the lags and dates alone force under the given durations; empty if they clash. */
    public static Optional<Distances> ofLags(Project project, int[] durations) {
        return LagGraph.closed(project, durations).map(problem -> problem.distances);
    }

    public int earliest(int activity) {
        return least[origin][activity];
    }

    /** Far beyond any horizon if nothing limits it. */
    public int latest(int activity) {
        return -least[activity][origin];
    }

    public Distances copy() {
        int[][] rows = new int[least.length][];
        Arrays.setAll(rows, node -> least[node].clone());
        return new Distances(rows);
    }

    /** Whether a lag could be added without closing a cycle of positive length. */
    public boolean allows(int from, int to, int lag) {
        return least[to][from] + lag <= 0;
    }

    /** Adds a lag that {@link #allows} accepts, and returns the steps that it took. Only rows that gain are touched. */
    public long add(int from, int to, int lag) {
        int[] onward = least[to];
        long steps = least.length / 4;
        for (int[] row : least) {
            int reach = row[from] + lag;
            if (row[from] != NONE && reach > row[to]) {
                raise(row, onward, reach);
                steps += 1 + least.length / 32;
            }
        }
        return steps;
    }

    private static void raise(int[] row, int[] onward, int offset) {
        for (int node = 0; node < row.length; node++) {
            // The shift is -1 just where onward is NONE, which then stays NONE; with no branch, the loop vectorises.
            int unreachable = (onward[node] - (NONE + 1)) >> 31;
            row[node] = Lanes.max(row[node], onward[node] + (offset & ~unreachable));
        }
    }

    /** The distances among some activities and the origin, paths through the others included. */
    Distances among(int[] activities) {
        int[] nodes = Arrays.copyOf(activities, activities.length + 1);
        nodes[activities.length] = origin;
        int[][] rows = new int[nodes.length][nodes.length];
        for (int from = 0; from < nodes.length; from++) {
            int[] source = least[nodes[from]];
            Arrays.setAll(rows[from], to -> source[nodes[to]]);
        }
        return new Distances(rows);
    }

    /** The strongly connected components of the lags. The first is that of the origin, without it, and may be empty. */
    public List<int[]> cycleStructures() {
        List<int[]> structures = new ArrayList<>();
        boolean[] assigned = new boolean[origin];
        for (int index = -1; index < origin; index++) {
            int root = index < 0 ? origin : index;
            if (root == origin || !assigned[root]) {
                IntArrayList members = new IntArrayList();
                for (int other = 0; other < origin; other++) {
                    if (least[root][other] != NONE && least[other][root] != NONE) {
                        assigned[other] = true;
                        members.add(other);
                    }
                }
                structures.add(members.toArray());
            }
        }
        return structures;
    }

    /** By activity, the members of its cycle structure. */
    public int[][] structureOfEach() {
        int[][] structures = new int[origin][];
        cycleStructures().forEach(members -> Arrays.stream(members).forEach(member -> structures[member] = members));
        return structures;
    }
}
