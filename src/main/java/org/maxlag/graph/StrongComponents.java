package org.maxlag.graph;

import java.util.Arrays;

/** Tarjan's strongly connected components, with an explicit stack. O(n + m). */
public final class StrongComponents {
    private final int[] component;

    /** 0 until visited; then the lowest visit number in reach; MAX_VALUE once the component is closed. */
    private final int[] low;

    private final int[] visit;
    private final int[] cursor;
    private final int[] path;
    private final int[] open;

    /** For graphs of up to so many nodes. */
    public StrongComponents(int capacity) {
        component = new int[capacity];
        low = new int[capacity];
        visit = new int[capacity];
        cursor = new int[capacity];
        path = new int[capacity];
        open = new int[capacity];
    }

    /** Each node's component, numbered from 0 so that no arc leads to a higher number. */
    public static int[] of(Adjacency graph) {
        return new StrongComponents(graph.nodes()).find(graph);
    }

    /** The same in an array that the next call fills again. */
    public int[] find(Adjacency graph) {
        int nodes = graph.nodes();
        int[] first = graph.first;
        int[] neighbour = graph.neighbour;
        Arrays.fill(low, 0, nodes, 0);
        System.arraycopy(first, 0, cursor, 0, nodes);
        int openCount = 0;
        int visits = 0;
        int components = 0;
        for (int root = 0; root < nodes; root++) {
            int depth = low[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int node = path[depth];
                if (low[node] == 0) {
                    visit[node] = ++visits;
                    low[node] = visits;
                    open[openCount++] = node;
                }
                int slot = cursor[node];
                int end = first[node + 1];
                int lowest = low[node];
                while (slot < end && low[neighbour[slot]] != 0) {
                    lowest = Math.min(lowest, low[neighbour[slot++]]);
                }
                low[node] = lowest;
                if (slot < end) {
                    cursor[node] = slot;
                    path[++depth] = neighbour[slot];
                    continue;
                }
                depth--;
                if (lowest == visit[node]) {
                    int member;
                    do {
                        member = open[--openCount];
                        low[member] = Integer.MAX_VALUE;
                        component[member] = components;
                    } while (member != node);
                    components++;
                }
            }
        }
        return component;
    }
}
