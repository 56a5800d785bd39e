package org.maxlag.temporal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Work;

/**
 * Morris, "Dynamic Controllability and Dispatchability Relationships" (2014), without the normal form.
 *
 * <p>From each point with a negative incoming edge, {@linkplain MorrisSearch search} backwards for as long as the path stays
 * negative. Where it turns non-negative, a new edge bypasses the negative one. The negative labels and the waits that the searches
 * find make the network dispatchable. {@link Followers} and {@link Sequences} spare them what is implied. Invariant: a finished point's run in {@code usable} holds only non-negative edges, and
 * a search scans no other point.
 *
 * <p>Example: a link from A to C takes 2 to 5. C is at most 1 after X, X at most 3 after Y, and Y at most 4 after W. From A, C has
 * the label -5. X gets -4, and so waits for C until 4 after A. Y gets -1, a negative edge to A. W gets 3, the bypass.
 */
final class MorrisPropagation {
    /** So few new edges into a point are all kept, as looking for dominated ones would cost more than they do. */
    private static final int FEW_BYPASSES = 16;

    /** {@link Sequences} pay for their making only where the searches give more negative labels than this, on average. */
    private static final int FEW_LABELS = 10;

    /** When the searches use what prunes them. */
    enum Pruning {
        WHERE_IT_PAYS,
        /** From the start, so that a search which is run again gives the same labels. */
        ALWAYS,
        /** That, and with followers known only nearby, as they are in a very large network. */
        AS_IF_LARGE
    }

    final Agenda agenda;
    final InEdges usable;
    final MorrisSearch search;
    final Followers followers;

    private final boolean keepsNegatives;
    private final boolean alwaysPrunes;
    private final IntUnaryOperator attempt = this::attempt;

    /** By point: how many negative edges into it stand in the pool, right before its run. */
    private final int[] negatives;

    /** The tails of the edges that the latest search may add. */
    private final int[] bypasses;

    /** By point among those: the shortest path to the source over another of them. */
    private final int[] detour;

    private Links links = Links.NONE;
    private @Nullable Sequences sequences;

    /** The negative labels that the searches have given beyond those few. */
    private long surplus;

    /** For networks of up to so many points. */
    MorrisPropagation(int capacity, boolean keepsNegatives) {
        this(capacity, keepsNegatives, Pruning.WHERE_IT_PAYS);
    }

    MorrisPropagation(int capacity, boolean keepsNegatives, Pruning pruning) {
        this.keepsNegatives = keepsNegatives;
        alwaysPrunes = pruning != Pruning.WHERE_IT_PAYS;
        followers = new Followers(capacity, pruning == Pruning.AS_IF_LARGE ? 2 * Long.SIZE : Followers.REACH);
        agenda = new Agenda(capacity);
        usable = new InEdges(capacity);
        search = new MorrisSearch(capacity, usable, agenda, followers);
        negatives = new int[keepsNegatives ? capacity : 0];
        bypasses = new int[capacity];
        detour = new int[capacity];
    }

    /** Whether the network is controllable. */
    boolean run(Links network, Arcs edges, Arcs waits) {
        links = network;
        int points = links.points();
        usable.load(points, edges);
        search.load(links, waits);
        search.waits.clear(keepsNegatives ? 2 * links.count() : 0);
        search.sequences = null;
        surplus = 0;

        agenda.clear(points);
        Arrays.fill(negatives, 0, keepsNegatives ? points : 0, 0);

        for (int edge = 0; edge < edges.size; edge++) {
            if (edges.weight[edge] < 0) {
                agenda.add(edges.head[edge]);
            }
        }
        for (int activation : links.activation()) {
            agenda.add(activation);
        }
        if (followers.suitsNumbers(points, edges)) {
            followers.clear(points, agenda.count);
        } else {
            followers.clear(points, agenda.count, useSequences(edges).height);
        }
        // Searches run into later points, and most networks number their points roughly by time.
        for (int point = points - 1; point >= 0; point--) {
            if (search.sequences == null && (alwaysPrunes || surplus > edges.size / 8)) {
                useSequences(edges);
            }
            if (!agenda.finish(point, attempt)) {
                return false;
            }
        }
        return true;
    }

    private Sequences useSequences(Arcs edges) {
        if (sequences == null) {
            sequences = new Sequences(bypasses.length);
        }
        sequences.load(links, edges);
        search.sequences = sequences;
        return sequences;
    }

    /** After a successful run that kept the negatives: the network with all that was derived. */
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
        return network.with(edges, search.waits.handOver());
    }

    private int attempt(int source) {
        int firstWait = search.waits.size;
        int obstacle = search.from(source);
        surplus += search.fallCount - FEW_LABELS;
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
            if (length == search.label[point] && !search.isImplied(point, length)) {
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
            } else if (point != source) {
                bypasses[count++] = point;
            }
        }
        int left = followers.dropFrom(bypasses, count, source);
        if (left > FEW_BYPASSES || alwaysPrunes) {
            left = search.sequences == null ? left : dropImplied(search.sequences, left);
            left = dropDominated(left);
        }
        int begin = usable.size;
        usable.append(bypasses, left, label);
        usable.moveRun(source, begin);
    }

    /** Takes out of the bypasses those that an earlier point of their sequence implies, and gives how many are left. */
    private int dropImplied(Sequences known, int count) {
        int[] label = search.label;
        for (int index = 0; index < count; index++) {
            int point = bypasses[index];
            if (passesBoundsOn(point)) {
                known.note(point, label[point]);
            }
        }
        int left = 0;
        for (int index = 0; index < count; index++) {
            int point = bypasses[index];
            bypasses[left] = point;
            left += known.impliesBound(point, label[point]) ? 0 : 1;
        }
        return left;
    }

    /** The end of a link that takes no time cannot: by then its activation is past. */
    private boolean passesBoundsOn(int point) {
        int link = links.endingAt()[point];
        return link < 0 || links.upper()[link] > 0;
    }

    /**
     * Takes out the positive ones that are no tighter than a usable edge followed by another bypass. Later
     * searches find those paths anyway, and without this the edges of a long network grow with the square of its size.
     */
    private int dropDominated(int count) {
        int[] label = search.label;
        int[] tail = usable.pool.neighbour;
        int[] weight = usable.pool.weight;
        for (int index = 0; index < count; index++) {
            detour[bypasses[index]] = Stnu.INFINITY;
        }
        for (int index = 0; index < count; index++) {
            int point = bypasses[index];
            int length = label[point];
            int own = detour[point];
            if (Math.max(1, own) > length && passesBoundsOn(point)) {
                Work.scanned(usable.end[point] - usable.begin[point]);
                for (int slot = usable.begin[point], end = usable.end[point]; slot < end; slot++) {
                    detour[tail[slot]] = Math.min(detour[tail[slot]], length + weight[slot]);
                }
                // A loop is no detour.
                detour[point] = own;
            }
        }
        int left = 0;
        for (int index = 0; index < count; index++) {
            int point = bypasses[index];
            bypasses[left] = point;
            left += (label[point] - Math.max(1, detour[point])) >>> 31;
        }
        return left;
    }
}
