package org.maxlag.temporal;

import java.util.Objects;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.GrowingGraph;
import org.maxlag.graph.MinHeap;
import org.maxlag.graph.Trail;

/**
 * Keeps the verdict on a network while constraints are added and taken back. For one thread.
 *
 * <p>The idea is that of Nilsson, Kvarnström and Doherty's EfficientIDC, to repair only what a new edge touches, applied to
 * the searches of Morris (2014). A new edge makes the point that it enters search again. Only if that gives the point a
 * tighter non-negative edge do the points whose searches ran through it search again, the latest first.
 *
 * <p>Invariant: after each accepted edge, no search would derive anything tighter, and no searches wait for each other in
 * a circle. That is the state in which a fresh check ends. A step costs O(n³) at worst, and usually a few searches.
 */
public final class IncrementalChecker {
    /** The ints that {@link #frames} holds for each added edge. */
    private static final int FRAME = 3;

    private final Stnu base;
    private final Trail trail = new Trail();
    private final PathBound bound;
    private final GrowingGraph added;
    private final MorrisPropagation propagation;
    private final Dependencies dependencies;
    private final IntArrayList frames = new IntArrayList();
    private final MinHeap stale = new MinHeap(16);
    private final boolean[] isStale;
    private final Arcs found = new Arcs(16);

    /** The weight of each edge into the point that is searching, from before the search. */
    private final Frontier before;

    /** How many of the added edges leave the network controllable; -1 if it is not so without any. */
    private int accepted;

    /** Checks the network, which is where {@link #undo} ends. */
    public IncrementalChecker(Stnu network) {
        int points = network.pointCount();
        base = network;
        bound = PathBound.require(network.links, network.edges, network.waits);
        added = new GrowingGraph(points);
        isStale = new boolean[points];
        before = new Frontier(points);
        propagation = new MorrisPropagation(Constraints.all(network), true);
        accepted = propagation.run() ? 0 : -1;
        if (accepted == 0) {
            propagation.moveReadsInto(found);
            for (int link = 0; link < network.links.count(); link++) {
                found.add(network.links.activation()[link], network.links.contingent()[link], 0);
            }
        }
        dependencies = new Dependencies(points, found, trail);
        propagation.goOnWith(added);
    }

    /**
     * Requires {@code to - from <= weight}, and says whether the network is controllable with it. The edge stays either
     * way, until it is undone. To tighten a constraint, add the tighter one.
     *
     * @throws IllegalArgumentException if a path could then be longer than {@link Stnu#MAX_PATH_LENGTH}
     */
    public boolean add(int from, int to, int weight) {
        Objects.checkIndex(from, isStale.length);
        Objects.checkIndex(to, isStale.length);
        int cells = trail.mark();
        bound.add(from, to, weight, trail);
        frames.add(cells);
        frames.add(propagation.usable.size);
        frames.add(dependencies.reads.arcs.size);
        boolean wasControllable = isControllable();
        added.add(from, to, weight);
        if (wasControllable && repair(to)) {
            accepted++;
        }
        return isControllable();
    }

    /** Whether the network is dynamically controllable with all that has been added. */
    public boolean isControllable() {
        return accepted == added.arcs.size;
    }

    /** The same with its evidence, the cycle or the dispatchable form, which costs a fresh check when it is asked for. */
    public Verdict verdict() {
        return Verdict.of(network(), isControllable());
    }

    /** The network with all that has been added. */
    public Stnu network() {
        return base.withEdges(added.arcs);
    }

    /** A state for {@link #undo} to come back to. It is the number of edges added so far. */
    public int mark() {
        return added.arcs.size;
    }

    /** Takes back every edge that was added after the mark. */
    public void undo(int mark) {
        Objects.checkIndex(mark, added.arcs.size + 1);
        if (mark < added.arcs.size) {
            trail.undo(frames.get(FRAME * mark));
            propagation.usable.size = frames.get(FRAME * mark + 1);
            dependencies.reads.truncate(frames.get(FRAME * mark + 2));
            added.truncate(mark);
            while (frames.size() > FRAME * mark) {
                frames.removeAtIndex(frames.size() - 1);
            }
            accepted = Math.min(accepted, mark);
        }
    }

    private boolean repair(int entered) {
        markStale(entered);
        boolean controllable = true;
        while (!stale.isEmpty()) {
            int source = stale.pop();
            isStale[source] = false;
            controllable = controllable && searchAgain(source);
        }
        return controllable;
    }

    private boolean searchAgain(int source) {
        InEdges usable = propagation.usable;
        before.clear();
        for (int slot = usable.begin[source]; slot < usable.end[source]; slot++) {
            before.improve(usable.tail[slot], usable.weight[slot]);
        }
        trail.save(usable.begin, source);
        trail.save(usable.end, source);
        propagation.attempt(source);
        propagation.moveReadsInto(found);
        if (!dependencies.addAll(source, found)) {
            return false;
        }
        if (hasTighterEdge(source)) {
            GrowingGraph reads = dependencies.reads;
            for (int arc = reads.firstIn(source); arc != GrowingGraph.END; arc = reads.nextIn(arc)) {
                markStale(reads.arcs.tail[arc]);
            }
        }
        return true;
    }

    private boolean hasTighterEdge(int source) {
        InEdges usable = propagation.usable;
        for (int slot = usable.begin[source]; slot < usable.end[source]; slot++) {
            if (usable.weight[slot] < before.distance[usable.tail[slot]]) {
                return true;
            }
        }
        return false;
    }

    private void markStale(int point) {
        if (!isStale[point]) {
            isStale[point] = true;
            stale.push(dependencies.level[point], point);
        }
    }
}
