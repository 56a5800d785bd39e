package org.maxlag.temporal;

import java.util.List;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Sorting;

/**
 * The contingent links of a network as parallel arrays. Networks that differ only in their edges share them.
 *
 * @param endingAt for each point its link, or -1 if it is executable
 * @param activated for each point, the links that it activates, as neighbours, by rising lower bound
 * @param outwards the links, each after the one whose end activates it
 */
record Links(
        int[] activation,
        int[] contingent,
        int[] lower,
        int[] upper,
        int[] endingAt,
        Adjacency activated,
        int[] outwards) {
    static final Links NONE = of(List.of(), new int[0]);

    /** From links that form no circle. */
    static Links of(List<Stnu.Link> links, int[] endingAt) {
        Arcs toLinks = new Arcs(links.size());
        Arcs chains = new Arcs(0);
        for (int link = 0; link < links.size(); link++) {
            int parent = endingAt[links.get(link).activation()];
            if (parent >= 0) {
                chains.add(parent, link, 0);
            }
        }
        int[] activation = links.stream().mapToInt(Stnu.Link::activation).toArray();
        int[] lower = links.stream().mapToInt(Stnu.Link::lower).toArray();
        for (int link : Sorting.indicesBy(lower)) {
            toLinks.add(activation[link], link, 0);
        }
        return new Links(
                activation,
                links.stream().mapToInt(Stnu.Link::contingent).toArray(),
                lower,
                links.stream().mapToInt(Stnu.Link::upper).toArray(),
                endingAt,
                Adjacency.outgoing(endingAt.length, toLinks),
                Adjacency.outgoing(links.size(), chains).topologicalOrder());
    }

    int count() {
        return activation.length;
    }

    int points() {
        return endingAt.length;
    }

    boolean isContingent(int point) {
        return endingAt[point] >= 0;
    }

    int spread(int link) {
        return upper[link] - lower[link];
    }

    /**
     * To a strategy that cannot foresee, a wait is the same as a limit on how far the point may precede the link's end. This is
     * that limit.
     */
    int leadAllowedBy(int link, int wait) {
        return Math.max(0, upper[link] - wait);
    }
}
