package org.maxlag.solver.lcg;

import java.util.ArrayList;
import java.util.List;
import org.maxlag.graph.Arcs;
import org.maxlag.solver.model.Problem;

/** A partial order of a schedule: who takes over units of a resource from whom, if each takes those that have been free longest. */
final class Handovers {
    private static final int NOBODY = -1;

    private record Holding(int holder, int units, int end) {}

    private final Problem problem;
    private final int[] starts;
    private final Arcs arcs = new Arcs(64);

    /** Of the present resource, by their ends. */
    private final List<Holding> holdings = new ArrayList<>();

    private Handovers(Problem problem, int[] starts) {
        this.problem = problem;
        this.starts = starts;
    }

    /** The arcs between some activities, which are listed by start, that the lags do not imply. The starts and rows are by activity. */
    static Arcs of(Problem problem, int[] activities, int[] starts, int[] rows) {
        Handovers handovers = new Handovers(problem, starts);
        for (int resource = 0; resource < problem.capacities.length; resource++) {
            handovers.holdings.clear();
            handovers.holdings.add(new Holding(NOBODY, problem.capacities[resource], 0));
            for (int activity : activities) {
                int length = problem.longest[rows[activity]];
                int demand = problem.demands[rows[activity]][resource];
                if (length > 0 && demand > 0) {
                    handovers.take(activity, demand);
                    handovers.hold(new Holding(activity, demand, starts[activity] + length));
                }
            }
        }
        return handovers.arcs;
    }

    /** It may get less than it needs, where the schedule overloads a waived scenario. */
    private void take(int activity, int demand) {
        for (int needed = demand; needed > 0 && !holdings.isEmpty() && holdings.get(0).end <= starts[activity]; ) {
            Holding given = holdings.remove(0);
            if (given.units > needed) {
                holdings.add(0, new Holding(given.holder, given.units - needed, given.end));
            }
            needed -= given.units;
            if (given.holder != NOBODY
                    && problem.distances.least[given.holder][activity] < given.end - starts[given.holder]) {
                arcs.add(given.holder, activity, given.end - starts[given.holder]);
            }
        }
    }

    private void hold(Holding holding) {
        int place = holdings.size();
        while (place > 0 && holdings.get(place - 1).end > holding.end) {
            place--;
        }
        holdings.add(place, holding);
    }
}
