package org.maxlag.method.baseline;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.method.CriticalPath;
import org.maxlag.method.Precedences;
import org.maxlag.project.Project;

/** The usual priority rules, on mean durations. The least key goes first. */
enum Priority {
    /** Latest finish time. */
    LFT,
    /** Latest start time. */
    LST,
    /** Minimum slack. */
    MSLK,
    /** Most total successors. */
    MTS,
    /** Greatest rank positional weight: an activity's duration, and those of its direct successors. */
    GRPW,
    /** Shortest processing time. */
    SPT;

    int[] keys(Project project, int[] means) {
        int[] latest = CriticalPath.latest(project, means);
        IntUnaryOperator key =
                switch (this) {
                    case LFT -> {
                        int[] ends = CriticalPath.latestEnds(project, means);
                        yield activity -> ends[activity];
                    }
                    case LST -> activity -> latest[activity];
                    case MSLK -> {
                        int[] earliest = CriticalPath.earliest(project, means);
                        yield activity -> latest[activity] - earliest[activity];
                    }
                    case MTS -> {
                        int[] counts = totalSuccessors(successors(project));
                        yield activity -> -counts[activity];
                    }
                    case GRPW -> {
                        Adjacency after = successors(project);
                        yield activity -> -means[activity]
                                - Arrays.stream(after.neighbour, after.first[activity], after.first[activity + 1])
                                        .distinct()
                                        .map(next -> means[next])
                                        .sum();
                    }
                    case SPT -> activity -> means[activity];
                };
        return IntStream.range(0, means.length).map(key).toArray();
    }

    private static Adjacency successors(Project project) {
        Arcs arcs = new Arcs(project.lags().size());
        new Precedences(project).waitedFor.forEach(lag -> arcs.add(lag.from(), lag.to(), 0));
        return Adjacency.outgoing(project.size(), arcs);
    }

    /** Each pass finds out who leads to the next 64 activities, which needs no matrix. */
    private static int[] totalSuccessors(Adjacency after) {
        int[] order = after.topologicalOrder();
        int[] counts = new int[order.length];
        long[] reached = new long[order.length];
        for (int first = 0; first < order.length; first += Long.SIZE) {
            for (int place = order.length - 1; place >= 0; place--) {
                int activity = order[place];
                long bits = 0;
                for (int slot = after.first[activity]; slot < after.first[activity + 1]; slot++) {
                    bits |= reached[after.neighbour[slot]];
                }
                counts[activity] += Long.bitCount(bits);
                reached[activity] =
                        bits | (activity >= first && activity < first + Long.SIZE ? 1L << (activity - first) : 0);
            }
        }
        return counts;
    }
}
