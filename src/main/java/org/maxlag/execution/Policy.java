package org.maxlag.execution;

/** Decides, during one run, when activities start. It learns a duration only by being told of the finish. */
@FunctionalInterface
public interface Policy {
    /**
     * Called at time 0, whenever something finishes, and at the time that the last decision asked for. If an activity
     * of length 0 is started, the next call is at the same time. A live project may call late, or for no reason.
     *
     * @param finished all activities that finished just now, in rising order
     */
    Decision decide(int time, int[] finished);
}
