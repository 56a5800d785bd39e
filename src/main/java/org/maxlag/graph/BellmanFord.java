package org.maxlag.graph;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Bellman-Ford with Tarjan's disassembly of subtrees (1981; see Cherkassky and Goldberg, "Negative-cycle detection
 * algorithms", 1999). Nodes are scanned first come, first served. When a label falls, all that was derived from it is out of date,
 * and is not scanned until it falls too. So a chain settles in two passes however it is numbered. O(nm) at worst.
 *
 * <p>Invariant: each label in the forest is its parent's plus the arc between them. A node that lowers its own ancestor has
 * therefore closed a negative cycle, which shows at once.
 *
 * <p>Example: with a→b of -2 and b→c of -1, scanning b first gives c the label -1. Scanning a then lowers b and takes c out of
 * the forest, until b is scanned again and gives it -3. An arc c→a of 2 would now lower a, which is above c.
 */
public final class BellmanFord {
    /** The depth of a node whose label is out of date. */
    private static final int OUTSIDE = -1;

    private static final int NONE = -1;

    /** Up to so many nodes, a good first order costs more than it saves. */
    private static final int FEW_NODES = 64;

    private final int[] parent;
    private final int[] depth;

    /** Each tree is a ring in preorder, so a node's descendants are the deeper nodes that follow it. */
    private final int[] next;

    private final int[] previous;

    /** A ring buffer, in which no node stands twice. */
    private final int[] queue;

    private final boolean[] isQueued;
    private int onCycle;

    /** For graphs of up to so many nodes. */
    public BellmanFord(int capacity) {
        parent = new int[capacity];
        depth = new int[capacity];
        next = new int[capacity];
        previous = new int[capacity];
        queue = new int[capacity + 1];
        isQueued = new boolean[capacity];
    }

    /**
     * Lowers the labels until {@code label[neighbour] <= label[node] + weight} holds on every arc. Allocates nothing.
     *
     * @return false if there is a negative cycle, in which case the labels mean nothing
     */
    public boolean settle(Adjacency graph, int[] label) {
        int[] first = graph.first;
        int[] neighbour = graph.neighbour;
        int[] weight = graph.weight;
        int back = graph.nodes();
        if (back > FEW_NODES) {
            queueDepthFirst(graph, label);
        } else {
            for (int node = 0; node < back; node++) {
                plant(node, node);
            }
        }
        for (int front = 0; front != back; front = after(front)) {
            int node = queue[front];
            isQueued[node] = false;
            if (depth[node] == OUTSIDE) {
                continue;
            }
            int base = label[node];
            Work.scanned(first[node + 1] - first[node]);
            for (int slot = first[node], end = first[node + 1]; slot != end; slot++) {
                int target = neighbour[slot];
                if (base + weight[slot] < label[target]) {
                    label[target] = base + weight[slot];
                    if (!graft(target, node)) {
                        return false;
                    }
                    queue[back] = target;
                    Work.pushed(1);
                    back = isQueued[target] ? back : after(back);
                    isQueued[target] = true;
                }
            }
        }
        return true;
    }

    /** Makes a node a tree of its own, and puts it in the queue. */
    private void plant(int node, int place) {
        depth[node] = 0;
        next[node] = node;
        previous[node] = node;
        isQueued[node] = true;
        queue[place] = node;
    }

    /**
     * Plants the nodes in the order of Goldberg and Radzik (1993): each before those that its arcs would lower, as far as cycles
     * allow. Most are then scanned only once.
     */
    private void queueDepthFirst(Adjacency graph, int[] label) {
        int nodes = graph.nodes();
        Arrays.fill(isQueued, 0, nodes, false);
        int front = nodes;
        Work.scanned(graph.first[nodes]);
        for (int root = 0; root < nodes; root++) {
            for (int node = isQueued[root] ? NONE : reach(root, NONE, graph); node != NONE; ) {
                int slot = next[node];
                int end = graph.first[node + 1];
                while (slot < end
                        && (isQueued[graph.neighbour[slot]]
                                || label[node] + graph.weight[slot] > label[graph.neighbour[slot]])) {
                    slot++;
                }
                if (slot < end) {
                    next[node] = slot + 1;
                    node = reach(graph.neighbour[slot], node, graph);
                } else {
                    plant(node, --front);
                    node = parent[node];
                }
            }
        }
    }

    /** A step of that depth-first search, in which {@link #next} serves as each node's next slot. */
    private int reach(int node, int from, Adjacency graph) {
        isQueued[node] = true;
        parent[node] = from;
        next[node] = graph.first[node];
        return node;
    }

    private int after(int place) {
        return place + 1 == queue.length ? 0 : place + 1;
    }

    /** Hangs a node under another, without its descendants. False if the other is among them. */
    private boolean graft(int node, int under) {
        parent[node] = under;
        int level = depth[node];
        if (level != OUTSIDE) {
            int behind = node;
            do {
                depth[behind] = OUTSIDE;
                behind = next[behind];
            } while (depth[behind] > level);
            if (depth[under] == OUTSIDE) {
                onCycle = node;
                return false;
            }
            next[previous[node]] = behind;
            previous[behind] = previous[node];
        }
        depth[node] = depth[under] + 1;
        next[node] = next[under];
        previous[next[under]] = node;
        next[under] = node;
        previous[node] = under;
        return true;
    }

    /** After {@link #settle} has said false: the nodes of a negative cycle, in arc order. */
    int[] cycle() {
        IntArrayList cycle = IntArrayList.newListWith(onCycle);
        for (int member = parent[onCycle]; member != onCycle; member = parent[member]) {
            cycle.add(member);
        }
        return cycle.reverseThis().toArray();
    }
}
