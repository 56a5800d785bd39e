package org.maxlag.temporal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.StrongComponents;

/**
 * Strips a dispatchable network to the fewest edges, after Tsamardinos, Muscettola and Morris (1998) for the ordinary
 * edges and Hunsberger and Posenato (ICAPS 2024, TIME 2025) for links and waits.
 *
 * <p>Points at a fixed distance from each other form a rigid group, which is wired to its leader, the earliest. Between
 * leaders, an edge goes if a third leader dominates it or if a link or wait already says as much. Points level with
 * their leader each keep its negative edges, because an edge of weight 0 holds nothing back in RTE*.
 * Invariant: whatever is dropped is enforced by edges and waits that stay.
 *
 * <p>Example: B is at most 3 after A, and C at most 4 after B and at most 7 after A. B dominates the last edge, since executing it bounds
 * C at least as tightly.
 */
final class Minimiser {
    private final Stnu network;
    private final Links links;
    private final int points;
    private final int[][] distance;
    private final int[] leader;
    /** From each leader, a list of the executable points that are level with it; -1 ends it. */
    private final int[] nextLevel;

    private final Arcs edges;
    /** Edges that a wait implies, but perhaps only through bounds that the link's ends owe to that very edge. */
    private final Arcs doubtful = new Arcs(0);

    private final Arcs waits;
    private final Adjacency waitsByPoint;

    Minimiser(Stnu network) {
        this.network = network;
        links = network.links;
        points = network.pointCount();
        distance = new EntailedDistances(network).distance;
        leader = leaders();
        nextLevel = new int[points];
        edges = new Arcs(4 * points);
        waits = undominatedWaits();
        waitsByPoint = Adjacency.outgoing(points, waits);
    }

    Stnu minimise() {
        wireRigidGroups();
        Adjacency candidates = Adjacency.incoming(points, tightEdgesBetweenLeaders());
        int[] seenFor = new int[points];
        Arrays.fill(seenFor, -1);
        int[] witnesses = new int[points];
        int[] column = new int[points];
        for (int to = 0; to < points; to++) {
            if (candidates.first[to] == candidates.first[to + 1]) {
                continue;
            }
            for (int via = 0; via < points; via++) {
                column[via] = leader[via] == via && via != to ? distance[via][to] : Stnu.INFINITY;
            }
            int witnessCount = 0;
            for (int slot = candidates.first[to]; slot < candidates.first[to + 1]; slot++) {
                int from = candidates.neighbour[slot];
                if (seenFor[from] != to && !anyDominates(witnesses, witnessCount, from, to, column)) {
                    int witness = findDominator(from, to, column);
                    if (witness >= 0) {
                        witnesses[witnessCount++] = witness;
                    } else {
                        keep(from, to);
                    }
                }
                seenFor[from] = to;
            }
        }
        for (int edge = 0; edge < doubtful.size; edge++) {
            int from = doubtful.tail[edge];
            int to = doubtful.head[edge];
            if (!impliedByWait(from, to, link -> standsWithout(link, from, to))) {
                edges.add(from, to, distance[from][to]);
            }
        }
        return network.with(edges, waits);
    }

    private int[] leaders() {
        int[] leaders = new int[points];
        int[] group = StrongComponents.of(Adjacency.outgoing(points, rigidPairs()));
        int[] best = new int[points];
        Arrays.fill(best, -1);
        for (int point = 0; point < points; point++) {
            if (best[group[point]] < 0 || leadsRatherThan(point, best[group[point]])) {
                best[group[point]] = point;
            }
        }
        Arrays.setAll(leaders, point -> best[group[point]]);
        return leaders;
    }

    /** Arcs both ways between points at a fixed distance. */
    private Arcs rigidPairs() {
        Arcs pairs = new Arcs(points);
        for (int point = 0; point < points; point++) {
            int[] row = distance[point];
            for (int other = 0; other < points; other++) {
                if (row[other] >= 0 && row[other] != Stnu.INFINITY && row[other] == -distance[other][point]) {
                    pairs.add(point, other, 0);
                    pairs.add(other, point, 0);
                }
            }
        }
        return pairs;
    }

    /** Among level points, one that nature decides has to lead, and the end of a rigid link never does. */
    private boolean leadsRatherThan(int point, int other) {
        return distance[point][other] == 0 ? rank(point) > rank(other) : distance[point][other] > 0;
    }

    private int rank(int point) {
        int link = links.endingAt()[point];
        return link < 0 ? 0 : links.lower()[link] < links.upper()[link] ? 1 : -1;
    }

    private void wireRigidGroups() {
        Arrays.fill(nextLevel, -1);
        for (int point = 0; point < points; point++) {
            int first = leader[point];
            if (first == point || links.isContingent(point)) {
                continue;
            }
            if (distance[first][point] > 0) {
                edges.add(first, point, distance[first][point]);
                edges.add(point, first, distance[point][first]);
            } else {
                nextLevel[point] = nextLevel[first];
                nextLevel[first] = point;
            }
        }
        // Level points need only a ring, whose last edge a wait may supply.
        for (int point = 0; point < points; point++) {
            if (nextLevel[point] >= 0) {
                edges.add(point, nextLevel[point], 0);
            } else if (leader[point] != point && !links.isContingent(point) && distance[leader[point]][point] == 0) {
                addUnlessImplied(point, leader[point]);
            }
        }
    }

    private Arcs tightEdgesBetweenLeaders() {
        Arcs input = network.edges;
        Arcs tight = new Arcs(input.size);
        for (int edge = 0; edge < input.size; edge++) {
            int from = input.tail[edge];
            int to = input.head[edge];
            if (leader[from] != leader[to] && input.weight[edge] == distance[from][to]) {
                tight.add(leader[from], leader[to], 0);
            }
        }
        return tight;
    }

    /** A few points dominate most edges into a target, so those found so far are tried first. */
    private boolean anyDominates(int[] witnesses, int count, int from, int to, int[] column) {
        for (int index = count - 1; index >= 0; index--) {
            if (dominates(witnesses[index], from, distance[from][to], column)) {
                return true;
            }
        }
        return false;
    }

    private int findDominator(int from, int to, int[] column) {
        int length = distance[from][to];
        for (int via = 0; via < points; via++) {
            if (dominates(via, from, length, column)) {
                return via;
            }
        }
        return -1;
    }

    private boolean dominates(int via, int from, int length, int[] column) {
        int first = distance[from][via];
        return first + column[via] == length && via != from && (length < 0 ? first < 0 : column[via] >= 0);
    }

    private void keep(int from, int to) {
        addUnlessImplied(from, to);
        if (distance[from][to] < 0) {
            for (int level = nextLevel[from]; level >= 0; level = nextLevel[level]) {
                addUnlessImplied(level, to);
            }
        }
    }

    private void addUnlessImplied(int from, int to) {
        int length = distance[from][to];
        if ((to == Stnu.ORIGIN && length >= 0) || impliedByLink(from, to, length)) {
            return;
        }
        if (!impliedByWait(from, to, link -> true)) {
            edges.add(from, to, length);
        } else if (length >= 0 && leader[from] != leader[to]) {
            doubtful.add(from, to, length);
        }
    }

    private boolean impliedByLink(int from, int to, int length) {
        int ending = links.endingAt()[from];
        if (ending >= 0 && distance[links.activation()[ending]][to] - links.lower()[ending] == length) {
            return true;
        }
        int entered = links.endingAt()[to];
        return entered >= 0
                && leader[links.activation()[entered]] == from
                && distance[from][links.activation()[entered]] + links.upper()[entered] == length;
    }

    private boolean impliedByWait(int from, int to, IntPredicate usableLink) {
        for (int slot = waitsByPoint.first[from]; slot < waitsByPoint.first[from + 1]; slot++) {
            int link = waitsByPoint.neighbour[slot];
            int bound = EntailedDistances.throughWait(
                    distance[links.activation()[link]][to],
                    distance[links.contingent()[link]][to],
                    links.lower()[link],
                    waitsByPoint.weight[slot]);
            if (bound <= distance[from][to] && usableLink.test(link)) {
                return true;
            }
        }
        return false;
    }

    /** Whether both ends of a link still have their distance to {@code to} when the edge from {@code from} goes. */
    private boolean standsWithout(int link, int from, int to) {
        for (int end : new int[] {links.activation()[link], links.contingent()[link]}) {
            if (distance[end][from] + distance[from][to] == distance[end][to] && !reachesOverKeptEdge(end, to)) {
                return false;
            }
        }
        return true;
    }

    private boolean reachesOverKeptEdge(int from, int to) {
        int[] row = distance[from];
        for (int edge = 0; edge < edges.size; edge++) {
            if (edges.head[edge] == to
                    && edges.weight[edge] >= 0
                    && leader[edges.tail[edge]] != to
                    && row[edges.tail[edge]] + edges.weight[edge] == row[to]) {
                return true;
            }
        }
        int entered = links.endingAt()[to];
        return entered >= 0 && row[links.activation()[entered]] + links.upper()[entered] == row[to];
    }

    private Arcs undominatedWaits() {
        Adjacency byLink = Adjacency.incoming(links.count(), network.waits);
        Arcs kept = new Arcs(points);
        for (int link = 0; link < links.count(); link++) {
            for (int slot = byLink.first[link]; slot < byLink.first[link + 1]; slot++) {
                if (!isDominatedWait(byLink, link, slot)) {
                    kept.add(byLink.neighbour[slot], link, byLink.weight[slot]);
                }
            }
        }
        return kept;
    }

    private boolean isDominatedWait(Adjacency byLink, int link, int slot) {
        int[] row = distance[byLink.neighbour[slot]];
        int length = byLink.weight[slot];
        if (links.isContingent(byLink.neighbour[slot])
                || row[links.activation()[link]] <= -length
                || row[links.contingent()[link]] < 0) {
            return true;
        }
        for (int other = byLink.first[link]; other < byLink.first[link + 1]; other++) {
            int behind = row[byLink.neighbour[other]];
            if (behind < 0 && byLink.weight[other] - behind >= length) {
                return true;
            }
        }
        return false;
    }
}
