package org.maxlag.solver.timefold;

import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.model.Problem;

/** The resource arcs on a chain of activities that holds a schedule's end where it is, or the end of an activity that costs something. */
final class CriticalChain {
    private final Problem problem;
    private final SplittableRandom random;
    private final int[] durations;
    private final IntArrayList members = new IntArrayList();
    private final Arcs arcs;
    private boolean traced;
    private int picked;

    /** @param durations those of the schedule, which the caller keeps up to date */
    CriticalChain(Problem problem, int[] durations, SplittableRandom random) {
        this.durations = durations;
        this.problem = problem;
        this.random = random;
        arcs = new Arcs(problem.size);
    }

    /** To be called when the schedule has changed. */
    void forget() {
        traced = false;
    }

    /** Picks one arc at random; false if the chain has none. The order is that of the starts. */
    boolean pick(int[] starts, int[] order, int count) {
        if (!traced || random.nextInt(8) == 0) {
            trace(starts, order, count);
            traced = true;
        }
        picked = arcs.size == 0 ? -1 : random.nextInt(arcs.size);
        return picked >= 0;
    }

    /** Any activity on the chain that was last {@linkplain #pick picked} from. */
    int anyMember() {
        return members.get(random.nextInt(members.size()));
    }

    /** The activity of the picked arc that ends just as {@link #second} starts. */
    int first() {
        return arcs.tail[picked];
    }

    int second() {
        return arcs.head[picked];
    }

    /** Walks back from the end, each time to a random activity that ends there or whose lag is tight. */
    private void trace(int[] starts, int[] order, int count) {

        int[][] least = problem.distances.least;
        arcs.size = 0;
        members.clear();
        int index = count - 1;
        for (int other = 0; other < count; other++) {
            if (starts[order[other]] + durations[order[other]] > starts[order[index]] + durations[order[index]]) {
                index = other;
            }
        }
        for (int other = 0, seen = problem.costs.perMakespan > 0 ? 1 : 0;
                other < count && !problem.costs.isMakespan;
                other++) {
            boolean costs = problem.costs.ofEnd(order[other], starts[order[other]] + durations[order[other]]) > 0;
            index = costs && random.nextInt(++seen) == 0 ? other : index;
        }
        while (index >= 0) {
            int activity = order[index];
            members.add(activity);
            int chosen = -1;
            for (int earlier = index - 1, seen = 0; earlier >= 0 && (seen == 0 || earlier > chosen - 8); earlier--) {
                int gap = starts[activity] - starts[order[earlier]];
                boolean holds = gap == least[order[earlier]][activity]
                        || gap == durations[order[earlier]]
                        || problem.successions.isGap(order[earlier], activity, gap - durations[order[earlier]]);
                chosen = holds && random.nextInt(++seen) == 0 ? earlier : chosen;
            }
            if (chosen >= 0 && least[order[chosen]][activity] < starts[activity] - starts[order[chosen]]) {
                arcs.add(order[chosen], activity, 0);
            }
            index = chosen;
        }
    }
}
