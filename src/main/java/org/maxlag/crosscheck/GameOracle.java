package org.maxlag.crosscheck;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.maxlag.temporal.Stnu;

/** Dynamic controllability by its definition: a game against nature over whole time steps, searched to the end. */
public final class GameOracle {
    private static final int OPEN = -1;

    private final List<Stnu.Link> links;
    private final List<Stnu.Edge> edges;
    private final List<Stnu.Wait> waits;
    private final int[] time;
    private final int patience;
    private final Map<String, Boolean> known = new HashMap<>();

    private GameOracle(Stnu network) {
        links = network.links();
        edges = network.edges();
        waits = network.waits();
        time = new int[network.pointCount()];
        Arrays.fill(time, 1, time.length, OPEN);
        // Once everything has been quiet for longer than any negative weight, waiting on gains nothing.
        patience = Math.max(
                edges.stream().mapToInt(edge -> -edge.weight()).max().orElse(0),
                links.stream().mapToInt(Stnu.Link::upper).max().orElse(0));
    }

    /** Whether the game is short enough to be searched at once. */
    static boolean canPlay(Stnu network) {
        return network.pointCount() <= 6
                && network.edges().stream().allMatch(edge -> edge.weight() >= -8)
                && network.links().stream().allMatch(link -> link.upper() <= 4);
    }

    public static boolean isControllable(Stnu network) {
        return new GameOracle(network).natureMoves(0, 0);
    }

    /** Nature decides, for each link that could end now and has not been asked at this instant, whether it does. */
    private boolean natureMoves(int now, int asked) {
        for (int index = 0; index < links.size(); index++) {
            Stnu.Link link = links.get(index);
            int start = time[link.activation()];
            if ((asked >> index & 1) == 0
                    && start != OPEN
                    && time[link.contingent()] == OPEN
                    && now >= start + link.lower()) {
                int marked = asked | 1 << index;
                time[link.contingent()] = now;
                boolean wins = natureMoves(now, marked);
                time[link.contingent()] = OPEN;
                return wins && (now == start + link.upper() || natureMoves(now, marked));
            }
        }
        String state = now + " " + asked + Arrays.toString(time);
        Boolean wins = known.get(state);
        if (wins == null) {
            wins = !isLost(now) && weMove(now, asked);
            known.put(state, wins);
        }
        return wins;
    }

    private boolean weMove(int now, int asked) {
        if (Arrays.stream(time).noneMatch(at -> at == OPEN)) {
            return true;
        }
        for (int point = 1; point < time.length; point++) {
            int candidate = point;
            if (time[point] == OPEN && links.stream().noneMatch(link -> link.contingent() == candidate)) {
                time[point] = now;
                boolean wins = natureMoves(now, asked);
                time[point] = OPEN;
                if (wins) {
                    return true;
                }
            }
        }
        return now <= Arrays.stream(time).max().orElseThrow() + patience && natureMoves(now + 1, 0);
    }

    private boolean isLost(int now) {
        for (Stnu.Edge edge : edges) {
            if (time[edge.from()] != OPEN && soonest(edge.to(), now) - time[edge.from()] > edge.weight()) {
                return true;
            }
        }
        for (Stnu.Wait wait : waits) {
            Stnu.Link link = links.get(wait.link());
            int runsOut = Math.min(soonest(link.contingent(), now), soonest(link.activation(), now) + wait.length());
            if (time[wait.point()] != OPEN && time[wait.point()] < runsOut) {
                return true;
            }
        }
        return false;
    }

    private int soonest(int point, int now) {
        return time[point] == OPEN ? now : time[point];
    }
}
