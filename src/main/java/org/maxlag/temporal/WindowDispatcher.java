package org.maxlag.temporal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;

/**
 * RTE* with its full freedom: at each decision, any enabled point at any time in the window that all enabled points
 * leave open. A network is dispatchable exactly when no such choice can go wrong, so this is how that is tested. A run
 * costs O(n² + m) and allocates nothing.
 */
public final class WindowDispatcher {
    private static final int NEVER = EarliestDispatcher.NEVER;
    /** How long a window with no upper bound is taken to be. */
    private static final int OPEN_WINDOW = 10;

    private final Links links;
    private final Adjacency outgoing;
    private final Adjacency incoming;
    private final Adjacency waitsByPoint;
    private final Adjacency dependants;
    private final int[] unmet;
    private final int[] lower;
    private final int[] upper;
    private final int[] time;
    /** For enabled points, the lower bound with the waits that still hold; else NEVER. */
    private final int[] allowedFrom;

    WindowDispatcher(Stnu network) {
        int points = network.pointCount();
        links = network.links;
        outgoing = Adjacency.outgoing(points, network.edges);
        incoming = Adjacency.incoming(points, network.edges);
        Arcs waits = network.waits;
        waitsByPoint = Adjacency.outgoing(points, waits);
        Arcs prerequisites = new Arcs(network.edges.size);
        for (int edge = 0; edge < network.edges.size; edge++) {
            if (network.edges.weight[edge] < 0) {
                prerequisites.add(network.edges.head[edge], network.edges.tail[edge], 0);
            }
        }
        for (int wait = 0; wait < waits.size; wait++) {
            prerequisites.add(links.activation()[waits.head[wait]], waits.tail[wait], 0);
        }
        dependants = Adjacency.outgoing(points, prerequisites);
        unmet = new int[points];
        lower = new int[points];
        upper = new int[points];
        time = new int[points];
        allowedFrom = new int[points];
    }

    /** Executes at the end of every window, against the given duration of each link. */
    public void runLatest(int[] durations) {
        run(durations, null);
    }

    /** Executes a random enabled point at a random time of every window. */
    public void runRandom(int[] durations, RandomGenerator random) {
        run(durations, random);
    }

    /** When the point happened in the last run. */
    public int timeOf(int point) {
        return time[point];
    }

    private void run(int[] durations, @Nullable RandomGenerator random) {
        Arrays.fill(unmet, 0);
        for (int point : dependants.neighbour) {
            unmet[point]++;
        }
        Arrays.fill(lower, 0);
        Arrays.fill(upper, NEVER);
        Arrays.fill(time, NEVER);
        happen(Stnu.ORIGIN, 0);
        int now = 0;
        for (int left = time.length - 1; left > 0; left--) {
            int chosenTime = chooseTime(now, random);
            int link = nextToEnd(durations);
            if (link >= 0 && endOf(link, durations) <= chosenTime) {
                now = endOf(link, durations);
                happen(links.contingent()[link], now);
            } else {
                now = chosenTime;
                happen(choosePoint(now, random), now);
            }
        }
    }

    private int chooseTime(int now, @Nullable RandomGenerator random) {
        int opens = NEVER;
        int closes = NEVER;
        for (int point = 0; point < time.length; point++) {
            boolean enabled = time[point] == NEVER && unmet[point] == 0 && !links.isContingent(point);
            allowedFrom[point] = enabled ? Math.max(now, lowerBoundWithWaits(point)) : NEVER;
            opens = Math.min(opens, allowedFrom[point]);
            closes = Math.min(closes, enabled ? upper[point] : NEVER);
        }
        if (opens == NEVER) {
            return NEVER;
        }
        // A window that is shut means a broken bound; going on lets the caller see which.
        closes = closes == NEVER ? opens + OPEN_WINDOW : Math.max(opens, closes);
        return random == null ? closes : random.nextInt(opens, closes + 1);
    }

    private int lowerBoundWithWaits(int point) {
        int bound = lower[point];
        for (int slot = waitsByPoint.first[point]; slot < waitsByPoint.first[point + 1]; slot++) {
            int link = waitsByPoint.neighbour[slot];
            if (time[links.contingent()[link]] == NEVER) {
                bound = Math.max(bound, time[links.activation()[link]] + waitsByPoint.weight[slot]);
            }
        }
        return bound;
    }

    /** The latest strategy takes the point that can wait least. */
    private int choosePoint(int now, @Nullable RandomGenerator random) {
        int chosen = -1;
        int seen = 0;
        for (int point = 0; point < time.length; point++) {
            if (allowedFrom[point] <= now
                    && (random == null ? chosen < 0 || upper[point] < upper[chosen] : random.nextInt(++seen) == 0)) {
                chosen = point;
            }
        }
        return chosen;
    }

    private int nextToEnd(int[] durations) {
        int next = -1;
        for (int link = 0; link < links.count(); link++) {
            boolean running = time[links.activation()[link]] != NEVER && time[links.contingent()[link]] == NEVER;
            if (running && (next < 0 || endOf(link, durations) < endOf(next, durations))) {
                next = link;
            }
        }
        return next;
    }

    private int endOf(int link, int[] durations) {
        return time[links.activation()[link]] + durations[link];
    }

    private void happen(int point, int now) {
        time[point] = now;
        for (int slot = outgoing.first[point]; slot < outgoing.first[point + 1]; slot++) {
            int next = outgoing.neighbour[slot];
            upper[next] = Math.min(upper[next], now + outgoing.weight[slot]);
        }
        for (int slot = incoming.first[point]; slot < incoming.first[point + 1]; slot++) {
            int previous = incoming.neighbour[slot];
            lower[previous] = Math.max(lower[previous], now - incoming.weight[slot]);
        }
        for (int slot = dependants.first[point]; slot < dependants.first[point + 1]; slot++) {
            unmet[dependants.neighbour[slot]]--;
        }
    }
}
