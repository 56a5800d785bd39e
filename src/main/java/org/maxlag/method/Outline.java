package org.maxlag.method;

import java.util.List;
import org.maxlag.execution.Progress;
import org.maxlag.project.Project;

/**
 * What a plan has decided, as data that can be drawn and saved.
 *
 * @param starts a schedule that is feasible for {@code durations}
 * @param durations the durations planned for; of a checked partial order, the longest that it is sure to cope with
 * @param floors of a checked partial order, the shortest durations that it is sure to cope with; else empty
 * @param handovers of a partial order, who passes which resource units to whom; else empty
 * @param turns of a plan that reacts, and has its order only to fall back on; else {@link Turns#NONE}
 */
public record Outline(int[] starts, int[] durations, int[] floors, List<Handover> handovers, Turns turns) {
    /**
     * What a reacting policy goes by. Both parts count activities that have started, in steps of 1/{@link #STEP}.
     *
     * @param places each activity's place in the queue; of those that can start, the least goes first
     * @param leeway how far ahead of its place an activity may start
     */
    public record Turns(int[] places, int leeway) {
        /** One place in the queue. */
        public static final int STEP = 256;

        /** No place, and no leeway, is further from 0. */
        public static final int LIMIT = 1 << 26;

        /** Of a plan that does not react. */
        public static final Turns NONE = new Turns(new int[0], 0);
    }

    /** A plan without turns. */
    public Outline(int[] starts, int[] durations, int[] floors, List<Handover> handovers) {
        this(starts, durations, floors, handovers, Turns.NONE);
    }

    /** {@code to} starts only when {@code from} has finished, and takes over units of a resource from it. */
    public record Handover(int from, int to, int resource, int units) {}

    /** Copies the list. */
    public Outline {
        handovers = List.copyOf(handovers);
    }

    /** A plain schedule. */
    public Outline(int[] starts, int[] durations) {
        this(starts, durations, new int[0], List.of());
    }

    /** Whether the plan cannot fail while every duration lies between its floor and its planned value. */
    public boolean isGuaranteed() {
        return floors.length > 0;
    }

    /** The chance that an activity stays within what is guaranteed. */
    public double chanceWithin(Project project, int activity) {
        return isGuaranteed() ? new Guarantee(project, new Bounds(floors, durations)).of(activity, 0) : 0;
    }

    /** The chance of success that the plan guarantees; 0 if it guarantees nothing. */
    public double guarantee(Project project) {
        return isGuaranteed() ? new Bounds(floors, durations).guarantee(project, new Progress(project.size())) : 0;
    }
}
