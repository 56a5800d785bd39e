package org.maxlag.temporal;

import java.util.Arrays;
import org.maxlag.graph.Work;

/**
 * For each finished point of a {@link MorrisPropagation}, the points that are known to come strictly after it. A
 * non-negative edge from one of those says nothing, and most that the searches derive in a long network are such.
 */
final class Followers {
    /** The sets take n²/8 bytes, so a larger network does without them. */
    static final int MAX_POINTS = 20_000;

    private int words;
    private long[] bits = {};

    /** The number of one more set, which holds what has been gathered. */
    private int gathered;

    void clear(int points) {
        words = points > MAX_POINTS ? 0 : (points + Long.SIZE - 1) / Long.SIZE;
        gathered = points;
        int size = (points + 1) * words;
        Work.swept((long) Long.BYTES * size);
        if (bits.length < size) {
            bits = new long[size];
        } else {
            Arrays.fill(bits, 0, size, 0);
        }
    }

    boolean follows(int later, int point) {
        return words > 0 && (bits[point * words + (later >> 6)] & 1L << later) != 0;
    }

    /** Notes that a finished point, and so all that follows it, comes after {@code point}. */
    void add(int later, int point) {
        if (words > 0 && !follows(later, point)) {
            merge(later, point);
            bits[point * words + (later >> 6)] |= 1L << later;
        }
    }

    void forgetGathered() {
        for (int word = 0; word < words; word++) {
            bits[gathered * words + word] = 0;
        }
    }

    /** Adds what follows a finished point to what has been gathered. */
    void gather(int point) {
        merge(point, gathered);
    }

    boolean isGathered(int point) {
        return follows(point, gathered);
    }

    private void merge(int from, int into) {
        Work.swept((long) Long.BYTES * words);
        for (int word = 0; word < words; word++) {
            bits[into * words + word] |= bits[from * words + word];
        }
    }
}
