package org.maxlag.solver.sequence;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Modes;
import org.maxlag.solver.model.Problem;

/**
 * A problem in which each mode needs at most one resource, a <em>machine</em>, and has that to itself. Its lags only make activities
 * wait for the ends of others, and nothing has a latest start. It has no set-up times, and only the makespan counts.
 */
public final class Machines {
    static final int NONE = -1;

    final Problem problem;

    /** By row; {@link #NONE} if it keeps nothing else from running. */
    final int[] machineOf;

    /** The weight is the wait between the end of one and the start of the other. */
    final Adjacency predecessors;

    final Adjacency successors;

    private Machines(Problem problem, int[] machineOf, Arcs waits) {
        this.problem = problem;
        this.machineOf = machineOf;
        predecessors = Adjacency.incoming(problem.size, waits);
        successors = Adjacency.outgoing(problem.size, waits);
    }

    /** Empty if the problem is of another kind. The lags are those that its distances are the closure of. */
    public static Optional<Machines> of(Problem problem, Arcs lags) {
        if (problem.durations.length > 1
                || problem.modes.hasNonRenewables()
                || !problem.costs.isMakespan
                || !problem.successions.isEmpty()
                || IntStream.range(0, problem.size)
                        .anyMatch(activity -> problem.distances.least[activity][problem.size] != Distances.NONE)) {
            return Optional.empty();
        }
        int[] machineOf = new int[problem.demands.length];
        Arrays.fill(machineOf, NONE);
        for (int activity = 0; activity < problem.size; activity++) {
            for (int mode : problem.modes.of(activity)) {
                if (!findMachine(problem, problem.row(activity, mode), machineOf)) {
                    return Optional.empty();
                }
            }
        }
        return waitsOf(problem, lags).map(waits -> new Machines(problem, machineOf, waits));
    }

    private static boolean findMachine(Problem problem, int row, int[] machineOf) {
        for (int resource = 0; resource < problem.capacities.length && problem.longest[row] > 0; resource++) {
            int demand = problem.demands[row][resource];
            if (demand > 0 && (machineOf[row] != NONE || 2L * demand <= problem.capacities[resource])) {
                return false;
            }
            machineOf[row] = demand > 0 ? resource : machineOf[row];
        }
        return true;
    }

    private static Optional<Arcs> waitsOf(Problem problem, Arcs lags) {
        Arcs waits = new Arcs(lags.size);
        int[][] least = problem.distances.least;
        for (int arc = 0; arc < lags.size; arc++) {
            int from = lags.tail[arc];
            int to = lags.head[arc];
            if (from < problem.size && from != to) {
                int wait = lags.weight[arc] - problem.longest[from];
                if (wait < 0 || least[to][from] != Distances.NONE || !countsFromTheEnd(problem, from, to, wait)) {
                    return Optional.empty();
                }
                waits.add(from, to, wait);
            }
        }
        boolean knowsEveryLink = IntStream.range(0, problem.size)
                .allMatch(activity -> problem.modes.linksFrom(activity).stream()
                        .allMatch(link -> link.over(problem.modes.of(activity), problem.modes.of(link.to()))
                                        .getMin()
                                != Distances.NONE));
        return knowsEveryLink ? Optional.of(waits) : Optional.empty();
    }

    /** Whether a lag is the same wait after the end in all modes. */
    private static boolean countsFromTheEnd(Problem problem, int from, int to, int wait) {
        Optional<Modes.Link> link = problem.modes.linksFrom(from).stream()
                .filter(own -> own.to() == to)
                .findFirst();
        return Arrays.stream(problem.modes.of(from))
                .allMatch(mode -> Arrays.stream(problem.modes.of(to))
                        .allMatch(other ->
                                link.map(own -> own.gaps()[mode][other]).orElse(problem.longest[from] + wait)
                                        == problem.longest[problem.row(from, mode)] + wait));
    }
}
