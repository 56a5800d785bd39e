package org.maxlag.graph;

import java.util.Arrays;

/**
 * A binary heap of (key, item) pairs, each packed in one long so that a comparison is one instruction. Equal keys come
 * out by rising item. There is no decrease-key: callers push again and skip stale entries.
 */
public final class MinHeap {
    private long[] entries;
    private int size;

    public MinHeap(int capacity) {
        entries = new long[capacity + 2];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public int topKey() {
        return (int) (entries[1] >> Integer.SIZE);
    }

    public int topItem() {
        return (int) entries[1];
    }

    /** Adds an item, which must not be negative. */
    public void push(int key, int item) {
        if (size + 2 >= entries.length) {
            entries = Arrays.copyOf(entries, 2 * entries.length);
        }
        Work.pushed(1);
        siftUp(++size, (long) key << Integer.SIZE | item);
    }

    /** Removes the top entry and returns its item. */
    public int pop() {
        long[] heap = entries;
        int item = (int) heap[1];
        long last = heap[size];
        heap[size--] = Long.MAX_VALUE;
        // The hole sinks to a leaf unconditionally, which spares the branch predictor one guess per level.
        int hole = 1;
        for (int child = 2; child <= size; child = 2 * hole) {
            hole = child + (heap[child + 1] < heap[child] ? 1 : 0);
            heap[hole >> 1] = heap[hole];
        }
        siftUp(hole, last);
        return item;
    }

    private void siftUp(int hole, long entry) {
        long[] heap = entries;
        while (hole > 1 && heap[hole >> 1] > entry) {
            heap[hole] = heap[hole >> 1];
            hole >>= 1;
        }
        heap[hole] = entry;
    }
}
