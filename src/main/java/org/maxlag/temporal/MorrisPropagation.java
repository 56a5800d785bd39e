package org.maxlag.temporal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Work;

/**
 * Morris, "Dynamic Controllability and Dispatchability Relationships" (2014), without the normal form.
 *
 * <p>From each point with a negative incoming edge, {@linkplain MorrisSearch search} backwards for as long as the path stays
 * negative. Where it turns non-negative, a new edge bypasses the negative one. The negative labels and the waits that the searches
 * find make the network dispatchable. Invariant: a finished point's run in {@code usable} holds only non-negative edges, and
 * a search scans no other point.
 *
 * <p>Example: a link from A to C takes 2 to 5. C is at most 1 after X, X at most 3 after Y, and Y at most 4 after W. From A, C has
 * the label -5. X gets -4, and so waits for C until 4 after A. Y gets -1, a negative edge to A. W gets 3, the bypass.
 */
final class MorrisPropagation {
    /** So few new edges into a point are all kept, as looking for dominated ones would cost more than they do. */
    private static final int FEW_BYPASSES = 16;

    final Agenda agenda;
    final InEdges usable;
    final MorrisSearch search;
    final Followers followers = new Followers();

    /** {@link AsLarge} sets this to 0. */
    int fewBypasses = FEW_BYPASSES;

    private final boolean keepsNegatives;
    private final IntUnaryOperator attempt = this::attempt;

    /** By point: how many negative edges into it stand in the pool, right before its run. */
    private final int[] negatives;

    /** The tails of the edges that the latest search may add. */
    private final int[] bypasses;

    /** By point: the latest source into which its edge was dominated. */
    private final int[] dominatedFor;

    private Links links = Links.NONE;

    /** For networks of up to so many points. */
    MorrisPropagation(int capacity, boolean keepsNegatives) {
        this.keepsNegatives = keepsNegatives;
        agenda = new Agenda(capacity);
        usable = new InEdges(capacity);
        search = new MorrisSearch(capacity, usable, agenda, followers);
        negatives = new int[keepsNegatives ? capacity : 0];
        bypasses = new int[capacity];
        dominatedFor = new int[capacity];
    }

    /** Whether the network is controllable. */
    boolean run(Links network, Arcs edges, Arcs waits) {
        links = network;
        int points = links.points();
        usable.load(points, edges);
        search.load(links, waits);
        search.waits.clear(keepsNegatives ? 2 * links.count() : 0);
        followers.clear(points);
        agenda.clear(points);
        Arrays.fill(dominatedFor, 0, points, -1);
        for (int edge = 0; edge < edges.size; edge++) {
            if (edges.weight[edge] < 0) {
                agenda.add(edges.head[edge]);
            }
        }
        for (int activation : links.activation()) {
            agenda.add(activation);
        }
        // Searches run into later points, and most networks number their points roughly by time.
        for (int point = points - 1; point >= 0; point--) {
            if (!agenda.finish(point, attempt)) {
                return false;
            }
        }
        return true;
    }

    /** After a single, successful run that kept the negatives: the network with all that was derived. */
    Stnu dispatchableForm(Stnu network) {
        // The origin's other edges are implied.
        usable.end[Stnu.ORIGIN] = usable.begin[Stnu.ORIGIN];
        int points = links.points();
        int count = 0;
        for (int point = 0; point < points; point++) {
            count += negatives[point] + usable.end[point] - usable.begin[point];
        }
        Arcs edges = new Arcs(count + points);
        int[] tail = usable.pool.neighbour;
        int[] weight = usable.pool.weight;
        int size = 0;
        for (int point = 0; point < points; point++) {
            for (int slot = usable.begin[point] - negatives[point], end = usable.end[point]; slot < end; slot++) {
                edges.tail[size] = tail[slot];
                edges.head[size] = point;
                edges.weight[size] = weight[slot];
                size += tail[slot] == point ? 0 : 1;
            }
        }
        edges.size = size;
        Work.scanned(count);
        return network.with(edges, search.waits);
    }

    private int attempt(int source) {
        int firstWait = search.waits.size;
        int obstacle = search.from(source);
        if (obstacle == Agenda.DONE) {
            usable.makeRoom(search.touchedCount);
            int known = usable.size;
            if (keepsNegatives) {
                keepNegatives(source);
            }
            keepBypasses(source);
            Work.derived(usable.size - known);
        }
        if (obstacle != Agenda.DONE || !keepsNegatives) {
            search.waits.size = firstWait;
        }
        return obstacle;
    }

    private void keepNegatives(int source) {
        int count = 0;
        for (int fall = 0; fall < search.fallCount; fall++) {
            int point = MorrisSearch.pointOf(search.falls[fall]);
            int length = MorrisSearch.labelOf(search.falls[fall]);
            if (length == search.label[point]) {
                usable.append(point, length);
                count++;
            }
        }
        negatives[source] = count;
    }

    private void keepBypasses(int source) {
        int[] label = search.label;
        int count = 0;
        for (int index = search.touchedCount - 1; index >= 0; index--) {
            int point = search.touched[index];
            if (label[point] < 0) {
                followers.add(point, source);
            } else {
                bypasses[count++] = point;
            }
        }
        if (count > fewBypasses) {
            markDominated(source, count);
        }
        int begin = usable.size;
        for (int index = 0; index < count; index++) {
            int point = bypasses[index];
            if (!isNeedless(point, source)) {
                usable.append(point, label[point]);
            }
        }
        usable.moveRun(source, begin);
    }

    private boolean isNeedless(int point, int source) {
        return dominatedFor[point] == source || followers.follows(point, source);
    }

    /**
     * Marks the new non-negative edges that are no tighter than a positive edge followed by another new one. Later
     * searches find those paths anyway, and without this the edges of a long network grow with the square of its size.
     */
    private void markDominated(int source, int count) {
        int[] label = search.label;
        int[] tail = usable.pool.neighbour;
        int[] weight = usable.pool.weight;
        for (int index = 0; index < count; index++) {
            int point = bypasses[index];
            int length = label[point];
            int link = links.endingAt()[point];
            // The end of a link that takes no time cannot pass a bound on: by then its activation is past.
            if (isNeedless(point, source) || point == source || (link >= 0 && links.upper()[link] == 0)) {
                continue;
            }
            Work.scanned(usable.end[point] - usable.begin[point]);
            for (int slot = usable.begin[point], end = usable.end[point]; slot < end; slot++) {
                if (length + weight[slot] <= label[tail[slot]] && weight[slot] > 0) {
                    dominatedFor[tail[slot]] = source;
                }
            }
        }
    }
}
