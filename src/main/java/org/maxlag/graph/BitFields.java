package org.maxlag.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The amounts of all resources side by side in a few longs, mostly in one. Above each amount is a guard bit, which is set in what is free.
 * So one subtraction takes a demand from all resources of a word, and the demand fits if it leaves every guard bit standing.
 *
 * <p>Example: with capacities 3 and 1, all that is free reads 1 1 | 1 11. A demand of 2 and 1 leaves 1 0 | 1 01. The same again leaves 0 1 | 0 11.
 */
public final class BitFields {
    public final int words;
    public final long[] guards;
    private final int[] capacities;
    private final int[] wordOf;
    private final int[] shiftOf;

    public BitFields(int[] capacities) {
        this.capacities = capacities;
        wordOf = new int[capacities.length];
        shiftOf = new int[wordOf.length];
        guards = new long[wordOf.length + 1];
        int word = 0;
        for (int resource = 0, used = 0; resource < wordOf.length; resource++) {
            int bits = Integer.SIZE - Integer.numberOfLeadingZeros(capacities[resource]);
            if (used + bits >= Long.SIZE) {
                word++;
                used = 0;
            }
            wordOf[resource] = word;
            shiftOf[resource] = used;
            guards[word] |= 1L << (used + bits);
            used += bits + 1;
        }
        words = word + 1;
    }

    /** Writes amounts into the words of one row. One above its capacity counts as just too much. */
    public void pack(IntUnaryOperator amountOf, long[] rows, int row) {
        Arrays.fill(rows, row * words, (row + 1) * words, 0);
        for (int resource = 0; resource < wordOf.length; resource++) {
            rows[row * words + wordOf[resource]] |=
                    Math.min(amountOf.applyAsInt(resource), capacities[resource] + 1L) << shiftOf[resource];
        }
    }

    /** By word, what has to be added to a load so that it reaches a guard bit exactly where it is above the capacity. */
    public long[] bias() {
        long[] bias = new long[words];
        for (int resource = 0; resource < wordOf.length; resource++) {
            bias[wordOf[resource]] -= (capacities[resource] + 1L) << shiftOf[resource];
        }
        Arrays.setAll(bias, word -> bias[word] + guards[word]);
        return bias;
    }

    public static boolean fits(long free, long demand, long guard) {
        return ((free - demand) & guard) == guard;
    }
}
