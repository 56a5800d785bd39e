package org.maxlag.temporal;

import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.StrongComponents;

/** What a checker works on: the links, ordinary edges (implied ones included) and waits of a network or a part of it. */
record Constraints(int points, Links links, Arcs edges, Arcs waits) {
    static Constraints all(Stnu network) {
        return new Constraints(network.pointCount(), network.links, network.edges, network.waits);
    }

    /**
     * Leaves out every edge and wait between two strongly connected components. A network fails only by a negative
     * cycle, and no cycle uses them. In a chained schedule they are most of the network.
     */
    static Constraints onCycles(Stnu network) {
        Links links = network.links;
        Arcs edges = network.edges;
        Arcs waits = network.waits;
        // A link is a two-way connection, so its ends can be one node from the outset.
        int[] node = new int[network.pointCount()];
        for (int point = 0; point < node.length; point++) {
            int root = point;
            while (links.isContingent(root)) {
                int activation = links.activation()[links.endingAt()[root]];
                root = activation < point ? node[activation] : activation;
            }
            node[point] = root;
        }
        Arcs merged = new Arcs(edges.size + waits.size);
        for (int edge = 0; edge < edges.size; edge++) {
            merged.add(node[edges.tail[edge]], node[edges.head[edge]], 0);
        }
        for (int wait = 0; wait < waits.size; wait++) {
            merged.add(node[waits.tail[wait]], node[links.activation()[waits.head[wait]]], 0);
        }
        int[] component = StrongComponents.of(Adjacency.outgoing(node.length, merged));
        return new Constraints(
                node.length, links, within(component, merged, 0, edges), within(component, merged, edges.size, waits));
    }

    private static Arcs within(int[] component, Arcs merged, int offset, Arcs arcs) {
        Arcs kept = new Arcs(arcs.size);
        for (int arc = 0; arc < arcs.size; arc++) {
            if (component[merged.tail[offset + arc]] == component[merged.head[offset + arc]]) {
                kept.add(arcs.tail[arc], arcs.head[arc], arcs.weight[arc]);
            }
        }
        return kept;
    }
}
