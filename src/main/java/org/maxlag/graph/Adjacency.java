package org.maxlag.graph;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Compressed sparse rows: the arcs at node {@code v} fill the slots from {@code first[v]} to {@code first[v + 1]}. The arrays
 * are no longer than that needs, unless they have been filled again.
 */
public final class Adjacency {
    private static final int[] EMPTY = {};

    public int[] first = EMPTY;
    public int[] neighbour = EMPTY;
    public int[] weight = EMPTY;
    private int nodes;

    public static Adjacency outgoing(int nodes, Arcs arcs) {
        return new Adjacency().fill(nodes, arcs.tail, arcs.head, arcs);
    }

    public static Adjacency incoming(int nodes, Arcs arcs) {
        return new Adjacency().fillIncoming(nodes, arcs);
    }

    /** Becomes another graph, in the same arrays if they are long enough. */
    public Adjacency fillIncoming(int nodeCount, Arcs arcs) {
        return fill(nodeCount, arcs.head, arcs.tail, arcs);
    }

    private Adjacency fill(int nodeCount, int[] near, int[] far, Arcs arcs) {
        int size = arcs.size;
        nodes = nodeCount;
        Work.scanned(size);
        if (first.length <= nodes) {
            first = new int[nodes + 1];
        }
        if (neighbour.length < size) {
            neighbour = new int[size];
            weight = new int[size];
        }
        Arrays.fill(first, 0, nodes + 1, 0);
        for (int arc = 0; arc < size; arc++) {
            first[near[arc]]++;
        }
        for (int node = 0, sum = 0; node <= nodes; node++) {
            sum += first[node];
            first[node] = sum;
        }
        for (int arc = size - 1; arc >= 0; arc--) {
            int slot = --first[near[arc]];
            neighbour[slot] = far[arc];
            weight[slot] = arcs.weight[arc];
        }
        return this;
    }

    public int nodes() {
        return nodes;
    }

    /** For each node, how many arcs have it as their neighbour. */
    public int[] arrivals() {
        int[] count = new int[nodes()];
        for (int slot = 0; slot < first[nodes]; slot++) {
            count[neighbour[slot]]++;
        }
        return count;
    }

    /**
     * The nodes, each before its neighbours. O(n + m).
     *
     * @throws IllegalStateException if the graph has a cycle
     */
    public int[] topologicalOrder() {
        int[] unmet = arrivals();
        int[] order = new int[nodes()];
        int size = 0;
        for (int node = 0; node < unmet.length; node++) {
            if (unmet[node] == 0) {
                order[size++] = node;
            }
        }
        for (int done = 0; done < size; done++) {
            for (int slot = first[order[done]]; slot < first[order[done] + 1]; slot++) {
                if (--unmet[neighbour[slot]] == 0) {
                    order[size++] = neighbour[slot];
                }
            }
        }
        if (size < order.length) {
            throw new IllegalStateException("the graph has a cycle");
        }
        return order;
    }

    /** The nodes of a graph without cycles, each before its neighbours, and otherwise by rising key. O(m + n log n). */
    public int[] topologicalOrder(int[] keys) {
        int[] unmet = arrivals();
        MinHeap ready = new MinHeap(nodes());
        IntStream.range(0, nodes()).filter(node -> unmet[node] == 0).forEach(node -> ready.push(keys[node], node));
        int[] order = new int[nodes()];
        for (int done = 0; done < order.length; done++) {
            order[done] = ready.pop();
            for (int slot = first[order[done]]; slot < first[order[done] + 1]; slot++) {
                if (--unmet[neighbour[slot]] == 0) {
                    ready.push(keys[neighbour[slot]], neighbour[slot]);
                }
            }
        }
        return order;
    }
}
