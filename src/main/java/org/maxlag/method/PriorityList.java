package org.maxlag.method;

/**
 * What a policy goes by that starts whatever is ready and fits. Both parts count activities that have started, in steps of 1/{@link #STEP}.
 *
 * @param places each activity's place in the list; of those that can start, the least goes first
 * @param leeway how far ahead of its place an activity may start
 */
public record PriorityList(int[] places, int leeway) {
    /** One place in the list. */
    public static final int STEP = 256;

    /** No place, and no leeway, is further from 0. */
    public static final int LIMIT = 1 << 26;
}
