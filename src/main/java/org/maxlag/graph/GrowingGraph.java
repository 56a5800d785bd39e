package org.maxlag.graph;

import java.util.Arrays;

/** Arcs that can be added, and taken back in reverse order, with a list of them at each node in either direction. */
public final class GrowingGraph {
    /** Ends a list. */
    public static final int END = -1;

    public final Arcs arcs = new Arcs(16);
    private final int[] lastOut;
    private final int[] lastIn;

    /** For each arc, the one before it at its tail, and the one before it at its head. */
    private final Arcs earlier = new Arcs(16);

    public GrowingGraph(int nodes) {
        lastOut = new int[nodes];
        Arrays.fill(lastOut, END);
        lastIn = lastOut.clone();
    }

    public void add(int from, int to, int weight) {
        earlier.add(lastOut[from], lastIn[to], 0);
        lastOut[from] = arcs.size;
        lastIn[to] = arcs.size;
        arcs.add(from, to, weight);
    }

    /** Takes back all but the first so many arcs. */
    public void truncate(int size) {
        for (int arc = arcs.size - 1; arc >= size; arc--) {
            lastOut[arcs.tail[arc]] = earlier.tail[arc];
            lastIn[arcs.head[arc]] = earlier.head[arc];
        }
        arcs.size = size;
        earlier.size = size;
    }

    public int firstOut(int node) {
        return lastOut[node];
    }

    public int nextOut(int arc) {
        return earlier.tail[arc];
    }

    public int firstIn(int node) {
        return lastIn[node];
    }

    public int nextIn(int arc) {
        return earlier.head[arc];
    }
}
