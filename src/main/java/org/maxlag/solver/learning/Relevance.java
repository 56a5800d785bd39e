package org.maxlag.solver.learning;

import java.util.Arrays;

/** A score for each item that fades with every conflict, and a heap of the items by it. */
final class Relevance {
    private static final int OUTSIDE = 0;
    private static final double TOO_LARGE = 1e100;

    private final double[] score;

    /** Counts from 1. */
    private final int[] heap;

    private final int[] place;
    private int size;
    private double increment = 1;

    Relevance(int items) {
        score = new double[items];
        heap = new int[items + 1];
        place = new int[items];
    }

    boolean isEmpty() {
        return size == 0;
    }

    /** Growing the reward is the same as shrinking every score. */
    void fade(double factor) {
        increment /= factor;
        if (increment > TOO_LARGE) {
            Arrays.setAll(score, item -> score[item] / TOO_LARGE);
            increment /= TOO_LARGE;
        }
    }

    void reward(int item) {
        score[item] += increment;
        if (place[item] != OUTSIDE) {
            siftUp(place[item], item);
        }
    }

    void insert(int item) {
        if (place[item] == OUTSIDE) {
            siftUp(++size, item);
        }
    }

    int pop() {
        int top = heap[1];
        int last = heap[size--];
        int hole = 1;
        for (int child = 2; child <= size; child = 2 * hole) {
            child += child < size && score[heap[child + 1]] > score[heap[child]] ? 1 : 0;
            if (score[heap[child]] <= score[last]) {
                break;
            }
            put(hole, heap[child]);
            hole = child;
        }
        put(hole, last);
        place[top] = OUTSIDE;
        return top;
    }

    private void siftUp(int from, int item) {
        int hole = from;
        for (; hole > 1 && score[heap[hole >> 1]] < score[item]; hole >>= 1) {
            put(hole, heap[hole >> 1]);
        }
        put(hole, item);
    }

    private void put(int hole, int item) {
        heap[hole] = item;
        place[item] = hole;
    }
}
