package org.maxlag.graph;

import java.util.Arrays;

/** Index sorts that box nothing. */
public final class Sorting {
    private Sorting() {}

    /** The indices of {@code keys} by rising key; equal keys keep their order. */
    public static int[] indicesBy(int[] keys) {
        int[] indices = new int[keys.length];
        Arrays.setAll(indices, index -> index);
        return sortedBy(indices, keys);
    }

    /** The items by rising {@code keys[item]}; equal keys keep their order. */
    public static int[] sortedBy(int[] items, int[] keys) {
        long[] packed = new long[items.length];
        for (int place = 0; place < items.length; place++) {
            packed[place] = (long) keys[items[place]] << Integer.SIZE | place;
        }
        Arrays.sort(packed);
        int[] sorted = new int[items.length];
        for (int place = 0; place < items.length; place++) {
            sorted[place] = items[(int) packed[place]];
        }
        return sorted;
    }

    /** Puts the values at the given indices. */
    public static void scatter(int[] values, int[] indices, int[] target) {
        for (int place = 0; place < values.length; place++) {
            target[indices[place]] = values[place];
        }
    }

    /** The values at the given indices. */
    public static int[] gather(int[] values, int[] indices) {
        int[] picked = new int[indices.length];
        Arrays.setAll(picked, place -> values[indices[place]]);
        return picked;
    }

    /** Where each index stands in an order of all of them. */
    public static int[] placesIn(int[] order) {
        int[] places = new int[order.length];
        for (int place = 0; place < order.length; place++) {
            places[order[place]] = place;
        }
        return places;
    }

    /** Where each key would stand if they were sorted. */
    public static int[] ranks(int[] keys) {
        return placesIn(indicesBy(keys));
    }
}
