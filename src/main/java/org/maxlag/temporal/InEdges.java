package org.maxlag.temporal;

import java.util.Arrays;
import org.maxlag.graph.Adjacency;

/**
 * Each point's incoming edges as one run of slots. Both checkers derive all edges into a point at one go, so a point's
 * run is simply written again at the end of the pool.
 */
final class InEdges {
    final int[] begin;
    final int[] end;
    int[] tail;
    int[] weight;
    int size;

    InEdges(Adjacency input) {
        begin = Arrays.copyOf(input.first, input.nodes());
        end = Arrays.copyOfRange(input.first, 1, input.nodes() + 1);
        size = input.neighbour.length;
        tail = Arrays.copyOf(input.neighbour, 2 * size + 16);
        weight = Arrays.copyOf(input.weight, tail.length);
    }

    /** Gives the point an empty run, which {@link #append} fills with up to {@code room} edges. */
    void restart(int point, int room) {
        if (size + room > tail.length) {
            tail = Arrays.copyOf(tail, 2 * (size + room));
            weight = Arrays.copyOf(weight, tail.length);
        }
        begin[point] = size;
        end[point] = size;
    }

    void append(int from, int point, int length) {
        tail[size] = from;
        weight[size] = length;
        end[point] = ++size;
    }
}
