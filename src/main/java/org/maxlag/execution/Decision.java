package org.maxlag.execution;

/**
 * A policy's answer.
 *
 * @param starts the activities that start now
 * @param wakeAt when to ask again if nothing finishes first: a later time, or {@link #NEVER}
 * @param failure empty, or in a word or two why the policy gives up
 */
public record Decision(int[] starts, int wakeAt, String failure) {
    /** Ask again only when something finishes. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** Goes on. */
    public static Decision start(int[] activities, int wakeAt) {
        return new Decision(activities, wakeAt, "");
    }

    /** Ends the run as failed. */
    public static Decision giveUp(String cause) {
        return new Decision(new int[0], NEVER, cause);
    }
}
