package org.maxlag.graph;

import java.util.Arrays;

/**
 * A priority queue for whole-number times that mostly lie a little ahead of the last one taken.
 *
 * <p>A stretch of up to 4,096 times has a bucket for each, and a bit for each bucket. The least time is then a count of
 * trailing zeros in the first word of bits that is not empty, with no comparison for the processor to guess.
 * Times outside the stretch go to a
 * heap, and the stretch moves to them once it is empty, so any times are right and cost O(log n) at worst. Equal times come
 * out in no promised order. There is no decrease-key: callers push again and skip stale entries.
 */
public final class TimeQueue {
    /** The least time of an empty queue. */
    public static final int EMPTY = Integer.MAX_VALUE;

    private static final int BUCKETS = Long.SIZE * Long.SIZE;
    private static final int WORD_SHIFT = 6;

    /** Each bucket is a list of entries, which count from 1. */
    private final int[] firstEntry;

    /** Ends with a word that is never empty, at which the search for the least bucket stops. */
    private final long[] filledBuckets = new long[Long.SIZE + 1];

    /** By entry: the next one in its bucket, and then its item. */
    private long[] chain;

    private final MinHeap outside;
    /** Has a bit for every word that is not empty, and for some that have run empty. */
    private long filledWords;

    /** No word before this one has a filled bucket. */
    private int firstWord = Long.SIZE;

    private int entries;
    private int base;
    private int takenTime;
    private int leastOutside = EMPTY;

    /** Allocates nothing more for so many pushes between two calls of {@link #clear}. */
    public TimeQueue(int pushes) {
        this(pushes, BUCKETS);
    }

    /** With a shorter stretch, which is cheaper to make. */
    public TimeQueue(int pushes, int stretch) {
        firstEntry = new int[Math.min(stretch, BUCKETS)];
        chain = new long[pushes + 1];
        outside = new MinHeap(pushes);
        filledBuckets[Long.SIZE] = 1;
    }

    /** Empties the queue, and moves the stretch to time 0. */
    public void clear() {
        for (int bucket = leastBucket(); bucket < BUCKETS; bucket = leastBucket()) {
            popBucket(bucket);
        }
        outside.clear();
        leastOutside = EMPTY;
        entries = 0;
        base = 0;
    }

    /** Adds an item, which must not be negative, at a time below {@link #EMPTY}. */
    public void push(int time, int item) {
        int bucket = time - base;
        if (bucket < 0 || bucket >= firstEntry.length) {
            outside.push(time, item);
            leastOutside = outside.topKey();
            return;
        }
        int entry = ++entries;
        Work.pushed(1);
        if (entry >= chain.length) {
            chain = Arrays.copyOf(chain, 2 * entry);
        }
        chain[entry] = (long) firstEntry[bucket] << Integer.SIZE | item;
        firstEntry[bucket] = entry;
        int word = bucket >> WORD_SHIFT;
        filledBuckets[word] |= 1L << bucket;
        filledWords |= 1L << word;
        // A branch that is seldom taken lets the next pop start before this time is known. A minimum would not.
        if (word < firstWord) {
            firstWord = word;
        }
    }

    /** The least time, or {@link #EMPTY}. */
    public int topTime() {
        int bucket = leastBucket();
        return bucket == BUCKETS || base + bucket > leastOutside ? leastOutside : base + bucket;
    }

    /** The item that {@link #pop} would take at the least time, which is given. */
    public int peek(int topTime) {
        return topTime == leastOutside ? outside.topItem() : (int) chain[firstEntry[topTime - base]];
    }

    /** Removes an item of the least time, which is given, and returns it. */
    public int pop(int topTime) {
        if (topTime != leastOutside) {
            return popBucket(topTime - base);
        }
        int item = outside.pop();
        leastOutside = outside.isEmpty() ? EMPTY : outside.topKey();
        base = leastBucket() == BUCKETS ? topTime : base;
        return item;
    }

    /** Removes an item of the least time from a queue that is not empty, for callers that have no need to look first. */
    public int take() {
        int bucket = leastBucket();
        if (bucket == BUCKETS || base + bucket >= leastOutside) {
            takenTime = leastOutside;
            return pop(takenTime);
        }
        takenTime = base + bucket;
        return popBucket(bucket);
    }

    /** The time of the item that {@link #take} gave last. */
    public int takenTime() {
        return takenTime;
    }

    /** {@link #BUCKETS} if all are empty. */
    private int leastBucket() {
        while (filledBuckets[firstWord] == 0) {
            filledWords &= ~(1L << firstWord);
            firstWord = Long.numberOfTrailingZeros(filledWords);
        }
        return (firstWord << WORD_SHIFT) | Long.numberOfTrailingZeros(filledBuckets[firstWord]);
    }

    private int popBucket(int bucket) {
        long entry = chain[firstEntry[bucket]];
        int next = (int) (entry >>> Integer.SIZE);
        firstEntry[bucket] = next;
        // Without a branch, as whether a bucket runs empty cannot be foreseen.
        long emptied = (next - 1L) >>> (Long.SIZE - 1);
        filledBuckets[firstWord] ^= emptied << bucket;
        return (int) entry;
    }
}
