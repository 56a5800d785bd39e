package org.maxlag.benchmarks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.maxlag.graph.Lanes;
import org.maxlag.graph.MinHeap;
import org.maxlag.graph.TimeQueue;

/** What {@link StructureBenchmark} compares. A fork loads only one kind, so no call through this type stays virtual. */
interface DuePoints {
    void reset();

    /** Delays a point until at least this time, and gives its delay. */
    int delay(int point, int until);

    /** Counts one more prerequisite of the point as past, and gives the count. */
    int count(int point);

    void push(int time, int point);

    int topTime();

    int pop(int topTime);

    static DuePoints of(String collections, int points) {
        return switch (collections) {
            case "arrays" -> new OnBuckets(points);
            case "arrays-heap" -> new OnHeap(points);
            case "eclipse" -> new OnEclipse();
            case "jdk" -> new OnJdk();
            default -> throw new IllegalArgumentException("choose from arrays, arrays-heap, eclipse and jdk");
        };
    }

    abstract class OnArrays implements DuePoints {
        private final int[] delays;
        private final int[] counts;

        OnArrays(int points) {
            delays = new int[points];
            counts = new int[points];
        }

        @Override
        public void reset() {
            Arrays.fill(delays, 0);
            Arrays.fill(counts, 0);
        }

        @Override
        public int delay(int point, int until) {
            delays[point] = Lanes.max(delays[point], until);
            return delays[point];
        }

        @Override
        public int count(int point) {
            return ++counts[point];
        }
    }

    /** As in the kernels. */
    final class OnBuckets extends OnArrays {
        private final TimeQueue queue;

        OnBuckets(int points) {
            super(points);
            queue = new TimeQueue(points);
        }

        @Override
        public void reset() {
            super.reset();
            queue.clear();
        }

        @Override
        public void push(int time, int point) {
            queue.push(time, point);
        }

        @Override
        public int topTime() {
            return queue.topTime();
        }

        @Override
        public int pop(int topTime) {
            return queue.pop(topTime);
        }
    }

    final class OnHeap extends OnArrays {
        private final MinHeap queue;

        OnHeap(int points) {
            super(points);
            queue = new MinHeap(points);
        }

        @Override
        public void push(int time, int point) {
            queue.push(time, point);
        }

        @Override
        public int topTime() {
            return queue.topKey();
        }

        @Override
        public int pop(int topTime) {
            return queue.pop();
        }
    }

    /** The library has no priority queue, so this is a sorted list with the least time last. */
    final class OnEclipse implements DuePoints {
        private final IntIntHashMap delays = new IntIntHashMap();
        private final IntIntHashMap counts = new IntIntHashMap();
        private final LongArrayList queue = new LongArrayList();

        @Override
        public void reset() {
            delays.clear();
            counts.clear();
        }

        @Override
        public int delay(int point, int until) {
            int delay = Math.max(delays.get(point), until);
            delays.put(point, delay);
            return delay;
        }

        @Override
        public int count(int point) {
            return counts.addToValue(point, 1);
        }

        @Override
        public void push(int time, int point) {
            long entry = ((long) -time << Integer.SIZE) | point;
            queue.addAtIndex(-1 - queue.binarySearch(entry), entry);
        }

        @Override
        public int topTime() {
            return -(int) (queue.getLast() >> Integer.SIZE);
        }

        @Override
        public int pop(int topTime) {
            return (int) queue.removeAtIndex(queue.size() - 1);
        }
    }

    final class OnJdk implements DuePoints {
        private record Entry(int time, int point) {}

        private final Map<Integer, Integer> delays = new HashMap<>();
        private final Map<Integer, Integer> counts = new HashMap<>();
        private final PriorityQueue<Entry> queue = new PriorityQueue<>(Comparator.comparingInt(Entry::time));

        @Override
        public void reset() {
            delays.clear();
            counts.clear();
        }

        @Override
        public int delay(int point, int until) {
            return delays.merge(point, until, Math::max);
        }

        @Override
        public int count(int point) {
            return counts.merge(point, 1, Integer::sum);
        }

        @Override
        public void push(int time, int point) {
            queue.add(new Entry(time, point));
        }

        @Override
        public int topTime() {
            return queue.element().time();
        }

        @Override
        public int pop(int topTime) {
            return queue.remove().point();
        }
    }
}
