package org.maxlag.graph;

import java.util.Arrays;

/** Tarjan's strongly connected components, with an explicit stack. O(n + m). */
public final class StrongComponents {
    private StrongComponents() {}

    /** Each node's component, numbered from 0 so that no arc leads to a higher number. */
    public static int[] of(Adjacency graph) {
        int nodes = graph.nodes();
        int[] first = graph.first;
        int[] neighbour = graph.neighbour;
        int[] component = new int[nodes];
        // 0 until visited; then the lowest visit number in reach; MAX_VALUE once the component is closed.
        int[] low = new int[nodes];
        int[] visit = new int[nodes];
        int[] cursor = Arrays.copyOf(first, nodes);
        int[] path = new int[nodes];
        int[] open = new int[nodes];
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
