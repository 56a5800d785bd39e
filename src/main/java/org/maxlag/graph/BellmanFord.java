package org.maxlag.graph;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Queue-based Bellman-Ford, O(nm) at worst. It looks for a cycle among the parent pointers once every n improvements,
 * which finds a negative cycle long before the n-th round would.
 */
public final class BellmanFord {
    private static final int[] NO_CYCLE = {};

    private BellmanFord() {}

    /**
     * Lowers the labels until {@code label[neighbour] <= label[node] + weight} holds on every arc.
     *
     * @return the nodes of a negative cycle in arc order, in which case the labels mean nothing; empty if there is none
     */
    public static int[] settle(Adjacency graph, int[] label) {
        int nodes = graph.nodes();
        int[] parent = new int[nodes];
        int[] queue = new int[nodes];
        boolean[] queued = new boolean[nodes];
        Arrays.fill(parent, -1);
        Arrays.fill(queued, true);
        Arrays.setAll(queue, node -> node);
        int front = 0;
        int improvements = 0;
        for (int waiting = nodes; waiting > 0; ) {
            int node = queue[front];
            front = front + 1 == nodes ? 0 : front + 1;
            waiting--;
            queued[node] = false;
            int base = label[node];
            // No simple path is as long as half the int range, so such a label has come round a cycle.
            if (improvements >= nodes || base < Integer.MIN_VALUE / 2) {
                improvements = 0;
                int[] cycle = cycleAmong(parent);
                if (cycle.length > 0) {
                    return cycle;
                }
            }
            for (int slot = graph.first[node]; slot < graph.first[node + 1]; slot++) {
                int next = graph.neighbour[slot];
                if (base + graph.weight[slot] < label[next]) {
                    label[next] = base + graph.weight[slot];
                    parent[next] = node;
                    improvements++;
                    if (!queued[next]) {
                        queued[next] = true;
                        int back = front + waiting++;
                        queue[back >= nodes ? back - nodes : back] = next;
                    }
                }
            }
        }
        return NO_CYCLE;
    }

    private static int[] cycleAmong(int[] parent) {
        int[] walk = new int[parent.length];
        for (int start = 0; start < parent.length; start++) {
            int node = start;
            while (node >= 0 && walk[node] == 0) {
                walk[node] = start + 1;
                node = parent[node];
            }
            if (node >= 0 && walk[node] == start + 1) {
                IntArrayList cycle = IntArrayList.newListWith(node);
                for (int member = parent[node]; member != node; member = parent[member]) {
                    cycle.add(member);
                }
                return cycle.reverseThis().toArray();
            }
        }
        return NO_CYCLE;
    }
}
