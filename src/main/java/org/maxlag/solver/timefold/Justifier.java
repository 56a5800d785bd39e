package org.maxlag.solver.timefold;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Loads;
import org.maxlag.solver.model.Modes;
import org.maxlag.solver.model.Problem;

/**
 * Justification that also chooses modes (Lova and others, 2009). From the last end back, each activity goes as late as the lags and those
 * before it in the pass allow, in the mode in which it can start latest. Decoding the order that results packs it against the start
 * again, which often closes gaps.
 */
final class Justifier {
    private static final int STEPS_PER_ACTIVITY = 8;
    private static final int STEPS_PER_FIT = 4;

    private final Evaluator evaluator;
    private final Problem problem;
    private final Modes modes;
    private final Adjacency successors;
    private final Loads loads;

    /** The starts, followed by the origin's. */
    private final int[] times;

    private final int[] chosen;
    private final int[] byEnd;
    private final int[] ends;
    private long[] leftOver = {};
    private long steps;

    Justifier(Evaluator evaluator, Arcs lags) {
        this.evaluator = evaluator;
        problem = evaluator.decoder.problem;
        modes = problem.modes;
        successors = Adjacency.outgoing(problem.size + 1, lags);
        loads = new Loads(problem);
        times = new int[problem.size + 1];
        chosen = new int[problem.size];
        byEnd = new int[evaluator.activityCount];
        ends = new int[problem.size];
        IntStream.range(0, problem.size)
                .filter(activity -> !evaluator.decoder.isMovable(activity))
                .forEach(activity -> loads.add(activity, problem.distances.earliest(activity)));
    }

    /** Rewrites the order that was just decoded. Scenarios that are not nested are left alone, and so is an objective that more than the last end counts in. */
    void justify(int[] order) {
        if (problem.binding.length > 1 || problem.costs.costly.length > 0) {
            return;
        }
        Decoder decoder = evaluator.decoder;
        System.arraycopy(decoder.starts, 0, times, 0, problem.size);
        System.arraycopy(evaluator.modesOf(order), 0, chosen, 0, chosen.length);
        System.arraycopy(order, 0, byEnd, 0, byEnd.length);
        Arrays.setAll(ends, activity -> times[activity] + decoder.lengths[activity]);
        decoder.precedence.sort(byEnd, byEnd.length, ends);
        leftOver = modes.leftOver(chosen);
        int end = problem.end(times, decoder.lengths);
        for (int index = byEnd.length - 1; index >= 0; index--) {
            int activity = byEnd[index];
            times[activity] = latestStart(activity, chosen[activity], end);
            if (modes.hasChoice(activity)) {
                chooseMode(activity, end, order);
            }
            loads.add(problem.row(activity, chosen[activity]), times[activity]);
        }
        for (int activity : byEnd) {
            loads.remove(problem.row(activity, chosen[activity]), times[activity]);
        }
        decoder.precedence.sort(order, byEnd.length, times);
        steps += (long) STEPS_PER_ACTIVITY * byEnd.length;
    }

    /** The work since the last call, in a meter's steps. */
    long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }

    private void chooseMode(int activity, int end, int[] order) {
        for (int mode : modes.of(activity)) {
            int start = mode != chosen[activity] && isAffordable(activity, mode) ? latestStart(activity, mode, end) : 0;
            if (start > times[activity]) {
                for (int budget = 0; budget < leftOver.length; budget++) {
                    leftOver[budget] -= extraCost(activity, mode, budget);
                }
                times[activity] = start;
                chosen[activity] = mode;
                evaluator.choose(order, activity, mode);
            }
        }
    }

    private int extraCost(int activity, int mode, int budget) {
        return modes.costs[activity][mode][budget] - modes.costs[activity][chosen[activity]][budget];
    }

    private boolean isAffordable(int activity, int mode) {
        for (int budget = 0; budget < leftOver.length; budget++) {
            if (extraCost(activity, mode, budget) > leftOver[budget]) {
                return false;
            }
        }
        return true;
    }

    /** Its present start, if there is no later one. */
    private int latestStart(int activity, int mode, int end) {
        int row = problem.row(activity, mode);
        int latest = (modes.hasChoice(activity) ? Math.min(end, modes.deadline(activity)) : end) - problem.longest[row];
        for (int slot = successors.first[activity]; slot < successors.first[activity + 1]; slot++) {
            latest = Math.min(latest, times[successors.neighbour[slot]] - successors.weight[slot]);
        }
        List<Modes.Link> links = modes.linksFrom(activity);
        for (int index = 0; index < links.size(); index++) {
            Modes.Link link = links.get(index);
            latest = Math.min(latest, times[link.to()] - link.gaps()[mode][chosen[link.to()]]);
        }
        steps += STEPS_PER_FIT;
        return Math.max(times[activity], loads.latestFit(row, latest, times[activity]));
    }
}
