package org.maxlag.temporal;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.StrongComponents;
import org.maxlag.graph.Work;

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
    private final Arcs waits;
    private final WaitBounds waitBounds;

    // For the target at hand: its distance from each other leader, and the leaders that have been looked at.
    private final int[] column;
    private final int[] seenFor;
    /** The leaders that dominate an edge into it. */
    private final IntArrayList witnesses = new IntArrayList();
    /** The tails of its undominated non-negative edges that stay, or that a link implies. */
    private final IntArrayList certain = new IntArrayList();
    /** The tails of those that a wait implies. */
    private final IntArrayList doubtful = new IntArrayList();

    Minimiser(Stnu network) {
        this.network = network;
        links = network.links;
        points = network.pointCount();
        distance = new EntailedDistances(network).distance;
        leader = leaders();
        nextLevel = new int[points];
        edges = new Arcs(4 * points);
        waits = undominatedWaits();
        waitBounds = new WaitBounds(links, waits, distance, leader);
        column = new int[points];
        seenFor = new int[points];
        Arrays.fill(seenFor, -1);
    }

    Stnu minimise() {
        wireRigidGroups();
        Adjacency candidates = Adjacency.incoming(points, tightEdgesBetweenLeaders());
        for (int to = 0; to < points; to++) {
            if (candidates.first[to] < candidates.first[to + 1]) {
                chooseEdgesInto(to, candidates);
            }
        }
        return network.with(edges, waits);
    }

    private void chooseEdgesInto(int to, Adjacency candidates) {
        Work.scanned(points);
        for (int via = 0; via < points; via++) {
            column[via] = leader[via] == via && via != to ? distance[via][to] : Stnu.INFINITY;
        }
        witnesses.clear();
        certain.clear();
        doubtful.clear();
        for (int slot = candidates.first[to]; slot < candidates.first[to + 1]; slot++) {
            judge(candidates.neighbour[slot], to);
        }
        // A witness may have no edge of its own, but owe its distance to the very edges that it dominates.
        for (int index = 0; index < witnesses.size(); index++) {
            if (column[witnesses.get(index)] >= 0) {
                judge(witnesses.get(index), to);
            }
        }
        if (doubtful.notEmpty()) {
            int entered = links.endingAt()[to];
            if (entered >= 0) {
                certain.add(links.activation()[entered]);
            }
            waitBounds.needed(to, certain, doubtful).forEach(from -> edges.add(from, to, distance[from][to]));
        }
    }

    private void judge(int from, int to) {
        if (seenFor[from] == to) {
            return;
        }
        seenFor[from] = to;
        if (isDominated(from, distance[from][to])) {
            return;
        }
        if (distance[from][to] < 0) {
            for (int level = from; level >= 0; level = nextLevel[level]) {
                addUnlessImplied(level, to);
            }
        } else if (!isGiven(from, to) && waitBounds.implies(from, to)) {
            doubtful.add(from);
        } else {
            certain.add(from);
            addUnlessImplied(from, to);
        }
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
            Work.scanned(points);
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
    private boolean isDominated(int from, int length) {
        for (int index = witnesses.size() - 1; index >= 0; index--) {
            if (dominates(witnesses.get(index), from, length)) {
                return true;
            }
        }
        for (int via = 0; via < points; via++) {
            if (dominates(via, from, length)) {
                witnesses.add(via);
                return true;
            }
        }
        return false;
    }

    private boolean dominates(int via, int from, int length) {
        Work.scanned(1);
        int first = distance[from][via];
        return first + column[via] == length && via != from && (length < 0 ? first < 0 : column[via] >= 0);
    }

    private void addUnlessImplied(int from, int to) {
        if (!isGiven(from, to) && !waitBounds.implies(from, to)) {
            edges.add(from, to, distance[from][to]);
        }
    }

    /** Whether a link implies the edge, or the rule that nothing precedes the origin. */
    private boolean isGiven(int from, int to) {
        int length = distance[from][to];
        if (to == Stnu.ORIGIN && length >= 0) {
            return true;
        }
        int ending = links.endingAt()[from];
        if (ending >= 0 && distance[links.activation()[ending]][to] - links.lower()[ending] == length) {
            return true;
        }
        int entered = links.endingAt()[to];
        return entered >= 0
                && leader[links.activation()[entered]] == from
                && distance[from][links.activation()[entered]] + links.upper()[entered] == length;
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
            Work.scanned(1);
            if (behind < 0 && byLink.weight[other] - behind >= length) {
                return true;
            }
        }
        return false;
    }
}
