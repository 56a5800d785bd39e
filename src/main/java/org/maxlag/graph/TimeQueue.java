package org.maxlag.graph;

/**
 * A priority queue for whole-number times that mostly lie a little ahead of the last one taken.
 *
 * <p>A stretch of 4,096 times has a bucket for each, a bit for each bucket and a bit for each word of those. The least time
 * is then two counts of trailing zeros, with no comparison for the processor to guess. Times outside the stretch go to a
 * heap, and the stretch moves to them once it is empty, so any times are right and cost O(log n) at worst. Equal times come
 * out in no promised order. There is no decrease-key: callers push again and skip stale entries.
 */
public final class TimeQueue {
    /** The least time of an empty queue. */
    public static final int EMPTY = Integer.MAX_VALUE;

    private static final int BUCKETS = Long.SIZE * Long.SIZE;
    private static final int WORD_SHIFT = 6;

    /** Each bucket is a list of entries, which count from 1. */
    private final int[] firstEntry = new int[BUCKETS];

    private final long[] filledBuckets = new long[Long.SIZE];
    private final int[] items;
    private final int[] nextEntry;
    private final MinHeap outside;
    private long filledWords;
    private int entries;
    private int base;
    private int leastOutside = EMPTY;

    /** Takes so many pushes between two calls of {@link #clear}. */
    public TimeQueue(int pushes) {
        items = new int[pushes + 1];
        nextEntry = new int[pushes + 1];
        outside = new MinHeap(pushes);
    }

    /** Empties the queue, and moves the stretch to time 0. */
    public void clear() {
        while (filledWords != 0) {
            popBucket(leastBucket());
        }
        outside.clear();
        leastOutside = EMPTY;
        entries = 0;
        base = 0;
    }

    /** Adds an item, which must not be negative, at a time below {@link #EMPTY}. */
    public void push(int time, int item) {
        int bucket = time - base;
        if (bucket < 0 || bucket >= BUCKETS) {
            outside.push(time, item);
            leastOutside = outside.topKey();
            return;
        }
        int entry = ++entries;
        items[entry] = item;
        nextEntry[entry] = firstEntry[bucket];
        firstEntry[bucket] = entry;
        filledBuckets[bucket >> WORD_SHIFT] |= 1L << bucket;
        filledWords |= 1L << (bucket >> WORD_SHIFT);
    }

    /** The least time, or {@link #EMPTY}. */
    public int topTime() {
        return filledWords == 0 ? leastOutside : Math.min(leastOutside, base + leastBucket());
    }

    /** The item that {@link #pop} would take at the least time, which is given. */
    public int peek(int topTime) {
        return topTime == leastOutside ? outside.topItem() : items[firstEntry[topTime - base]];
    }

    /** Removes an item of the least time, which is given, and returns it. */
    public int pop(int topTime) {
        if (topTime != leastOutside) {
            return popBucket(topTime - base);
        }
        int item = outside.pop();
        leastOutside = outside.isEmpty() ? EMPTY : outside.topKey();
        base = filledWords == 0 ? topTime : base;
        return item;
    }

    private int leastBucket() {
        int word = Long.numberOfTrailingZeros(filledWords);
        return (word << WORD_SHIFT) | Long.numberOfTrailingZeros(filledBuckets[word]);
    }

    private int popBucket(int bucket) {
        int entry = firstEntry[bucket];
        int next = nextEntry[entry];
        firstEntry[bucket] = next;
        int word = bucket >> WORD_SHIFT;
        long left = filledBuckets[word] ^ (oneIfZero(next) << bucket);
        filledBuckets[word] = left;
        filledWords ^= oneIfZero(left) << word;
        return items[entry];
    }

    /** Without a branch, as whether a bucket runs empty cannot be foreseen. */
    private static long oneIfZero(long value) {
        return (~value & (value - 1)) >>> (Long.SIZE - 1);
    }
}
