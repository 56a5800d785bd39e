package org.maxlag.execution;

import org.maxlag.solver.Budget;

/** A policy's answer: what starts now, or that it cannot go on. */
public sealed class Decision {
    /** Ask again only when something finishes. */
    public static final int NEVER = Integer.MAX_VALUE;

    private final int[] starts;
    private final int wakeAt;
    private final String failure;

    /** The policy cannot cope, and the runner is to go on by reservations. */
    static final class HandOver extends Decision {
        final Budget repair;

        private HandOver(Budget repair) {
            super(new int[0], NEVER, "cannot-cope");
            this.repair = repair;
        }
    }

    private Decision(int[] starts, int wakeAt, String failure) {
        this.starts = starts;
        this.wakeAt = wakeAt;
        this.failure = failure;
    }

    /** Starts some activities, or none, and goes on. */
    public static Decision start(int[] activities, int wakeAt) {
        return new Decision(activities, wakeAt, "");
    }

    /** Ends the run as failed. */
    public static Decision giveUp(String cause) {
        return new Decision(new int[0], NEVER, cause);
    }

    /**
     * Leaves the rest of the run to reservations, which set out from the policy's {@linkplain Policy#plan present plan}.
     *
     * @param repair what they may spend on a solve that their guarantee depends on
     */
    public static Decision cannotCope(Budget repair) {
        return new HandOver(repair);
    }

    /** The activities that start now. */
    public int[] starts() {
        return starts;
    }

    /** When to ask again if nothing finishes first: a later time, or {@link #NEVER}. */
    public int wakeAt() {
        return wakeAt;
    }

    /** Empty, or in a word or two why the policy does not go on. */
    public String failure() {
        return failure;
    }
}
