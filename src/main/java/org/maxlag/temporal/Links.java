package org.maxlag.temporal;

import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;

/** The contingent links of a network as parallel arrays; {@code endingAt} is -1 for an executable point. */
record Links(int[] activation, int[] contingent, int[] lower, int[] upper, int[] endingAt) {
    int count() {
        return activation.length;
    }

    boolean isContingent(int point) {
        return endingAt[point] >= 0;
    }

    /** For each point, the links that it activates, as neighbours. */
    Adjacency byActivation() {
        Arcs arcs = new Arcs(count());
        for (int link = 0; link < count(); link++) {
            arcs.add(activation[link], link, 0);
        }
        return Adjacency.outgoing(endingAt.length, arcs);
    }
}
