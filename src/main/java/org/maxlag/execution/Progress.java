package org.maxlag.execution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.project.Lag;

/** What has happened so far in one run. Each policy keeps its own, from what it is told and what it decides. */
public final class Progress {
    /** The start or end of an activity that has not got there yet. */
    private static final int NOT_YET = -1;

    private final int[] starts;
    private final int[] ends;
    private int now;

    /** A run of so many activities, at time 0. */
    public Progress(int activities) {
        starts = new int[activities];
        Arrays.fill(starts, NOT_YET);
        ends = starts.clone();
    }

    /** The same state, to be changed apart from this one. */
    public Progress copy() {
        return among(IntStream.range(0, starts.length).toArray());
    }

    /** The state of some activities, which are numbered anew. */
    public Progress among(int[] activities) {
        Progress part = new Progress(activities.length);
        Arrays.setAll(part.starts, index -> starts[activities[index]]);
        Arrays.setAll(part.ends, index -> ends[activities[index]]);
        part.now = now;
        return part;
    }

    /** Takes back the start of an activity that was told to start, and did not. */
    public void withdraw(int activity) {
        starts[activity] = NOT_YET;
    }

    /** Moves the clock on, and notes what has finished at that time. */
    public void advance(int time, int[] finished) {
        now = time;
        for (int activity : finished) {
            ends[activity] = time;
        }
    }

    /**
     * Notes what a decision starts.
     *
     * @throws IllegalStateException if the decision starts an activity twice, or asks for a time that is not ahead
     */
    public Decision apply(Decision decision) {
        if (decision.wakeAt() <= now) {
            throw new IllegalStateException("at time " + now + " the policy asks to be woken at " + decision.wakeAt());
        }
        for (int activity : decision.starts()) {
            if (hasStarted(activity)) {
                throw new IllegalStateException("the policy starts activity " + activity + " twice");
            }
            starts[activity] = now;
        }
        return decision;
    }

    /** The present time. */
    public int now() {
        return now;
    }

    /** Each activity's start, or -1. */
    public int[] starts() {
        return starts.clone();
    }

    /** The activity's start, or -1. */
    public int start(int activity) {
        return starts[activity];
    }

    /** The activity's end, or -1. */
    public int end(int activity) {
        return ends[activity];
    }

    /** The activity's start or end, or -1. */
    public int timeOf(int activity, Lag.Anchor anchor) {
        return (anchor == Lag.Anchor.END ? ends : starts)[activity];
    }

    /** Whether the activity is running or finished. */
    public boolean hasStarted(int activity) {
        return starts[activity] != NOT_YET;
    }

    /** Whether the activity is over. */
    public boolean hasFinished(int activity) {
        return ends[activity] != NOT_YET;
    }

    /** Whether the activity has started and not finished. */
    public boolean isRunning(int activity) {
        return hasStarted(activity) && !hasFinished(activity);
    }

    /** An estimate corrected by what is known: a finished activity took what it took, a running one outlasts now. */
    public int duration(int activity, int estimate) {
        if (hasFinished(activity)) {
            return ends[activity] - starts[activity];
        }
        return hasStarted(activity) ? Math.max(estimate, now - starts[activity] + 1) : estimate;
    }
}
