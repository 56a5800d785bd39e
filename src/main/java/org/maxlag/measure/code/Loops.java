package org.maxlag.measure.code;

import java.util.BitSet;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.StrongComponents;

/** The loops of a flow graph: its strong components, and again those of each without the jumps back to its entries. */
final class Loops {
    private Loops() {}

    /** For each node, a number from 1 for its innermost loop, or {@link Instruction#NO_LOOP}. */
    static int[] innermost(int nodes, Arcs flow) {
        int[] loop = new int[nodes];
        int numbered = 0;
        for (Arcs left = flow; left.size > 0; ) {
            int[] component = StrongComponents.of(Adjacency.outgoing(nodes, left));
            BitSet isEntry = new BitSet();
            BitSet isEntered = new BitSet();
            for (int arc = 0; arc < flow.size; arc++) {
                if (component[flow.tail[arc]] != component[flow.head[arc]]) {
                    isEntry.set(flow.head[arc]);
                    isEntered.set(component[flow.head[arc]]);
                }
            }
            Arcs inner = new Arcs(left.size);
            for (int arc = 0; arc < left.size; arc++) {
                int head = left.head[arc];
                if (component[left.tail[arc]] == component[head]) {
                    loop[head] = numbered + component[head] + 1;
                    if (!isEntry.get(head) && isEntered.get(component[head])) {
                        inner.add(left.tail[arc], head, 0);
                    }
                }
            }
            numbered += nodes;
            left = inner;
        }
        return loop;
    }
}
