package org.maxlag.temporal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Lanes;
import org.maxlag.graph.TimeQueue;

/**
 * Event-driven RTE* (Hunsberger and Posenato, "Foundations of Dispatchability for STNUs", 2024) with the earliest
 * strategy. A run costs O(m + n log n) and allocates nothing.
 *
 * <p>Drive it live with {@link #observe}, {@link #nextTime} and {@link #executeNext}, or let {@link #run} play nature.
 * A point is enabled once its prerequisites are past, and then sits in the queue under the time at which its delays and
 * waits run out. The end of a link can only bring that time forward.
 */
public final class EarliestDispatcher {
    /** The time of what has not happened, and of what is not foreseen to. */
    public static final int NEVER = Integer.MAX_VALUE;

    private final Links links;
    private final Adjacency dependants;
    private final Adjacency waitsByPoint;
    private final Adjacency waitsByLink;

    /** Where each link stands among the dependants of its activation. A run puts the duration there as the delay. */
    private final int[] linkSlot;

    private final boolean hasWaits;
    private final int[] prerequisiteCount;
    private final int[] unconditioned;

    private final int[] unmet;
    private final int[] delayedUntil;
    private final int[] time;
    private final TimeQueue queue;

    EarliestDispatcher(Triggers triggers) {
        int points = triggers.points;
        links = triggers.links;
        dependants = Adjacency.outgoing(points, triggers.prerequisites());
        linkSlot = new int[links.count()];
        for (int slot = 0; slot < dependants.neighbour.length; slot++) {
            if (links.isContingent(dependants.neighbour[slot])) {
                linkSlot[links.endingAt()[dependants.neighbour[slot]]] = slot;
            }
        }
        hasWaits = triggers.waits.size > 0;
        waitsByPoint = Adjacency.outgoing(points, triggers.waits);
        waitsByLink = Adjacency.incoming(links.count(), triggers.waits);

        prerequisiteCount = dependants.arrivals();
        unconditioned = IntStream.range(0, points)
                .filter(point -> prerequisiteCount[point] == 0)
                .toArray();
        unmet = new int[points];
        delayedUntil = new int[points];
        time = new int[points];
        queue = new TimeQueue(points + triggers.waits.size);
        reset();
    }

    /** Goes back to before time 0. */
    public void reset() {
        begin();
        // Live, a link's end is observed, and so never comes due.
        for (int contingent : links.contingent()) {
            unmet[contingent]++;
        }
    }

    private void begin() {
        System.arraycopy(prerequisiteCount, 0, unmet, 0, unmet.length);
        Arrays.fill(delayedUntil, 0);
        Arrays.fill(time, NEVER);
        queue.clear();
        for (int index = unconditioned.length - 1; index >= 0; index--) {
            queue.push(0, unconditioned[index]);
        }
    }

    /** Reports that a contingent point happened. Report all of an instant before executing at that instant. */
    public void observe(int contingentPoint, int now) {
        if (!links.isContingent(contingentPoint) || time[contingentPoint] != NEVER) {
            throw new IllegalArgumentException("point " + contingentPoint + " is not contingent, or has happened");
        }
        requireInRange(now);
        happen(contingentPoint, now);
    }

    /** When the next point is due unless something is observed first, or {@link #NEVER}. */
    public int nextTime() {
        int due = queue.topTime();
        while (due != NEVER && time[queue.peek(due)] != NEVER) {
            queue.pop(due);
            due = queue.topTime();
        }
        return due;
    }

    /** Executes one point that is due by {@code now} and returns it, or -1 if none is. */
    public int executeNext(int now) {
        int due = nextTime();
        if (due == NEVER || due > now) {
            return -1;
        }
        requireInRange(now);
        int point = queue.pop(due);
        happen(point, now);
        return point;
    }

    static void requireInRange(int now) {
        if (now >= NEVER - Stnu.MAX_PATH_LENGTH) {
            throw new IllegalArgumentException(
                    "the time %d could overflow; times lie below %d".formatted(now, NEVER - Stnu.MAX_PATH_LENGTH));
        }
    }

    /** When the point happened, or {@link #NEVER}. */
    public int timeOf(int point) {
        return time[point];
    }

    /** Executes the whole network against the given duration of each link; read the result with {@link #timeOf}. */
    public void run(int[] durations) {
        begin();
        for (int link = 0; link < linkSlot.length; link++) {
            dependants.weight[linkSlot[link]] = durations[link];
        }
        // Nature's events share the queue. A wait that ends with its link gives the same time in either order.
        for (int now = queue.topTime(); now != NEVER; now = queue.topTime()) {
            int point = queue.pop(now);
            if (time[point] == NEVER) {
                happen(point, now);
            }
        }
    }

    private void happen(int point, int now) {
        time[point] = now;
        if (hasWaits && links.isContingent(point)) {
            int link = links.endingAt()[point];
            for (int slot = waitsByLink.first[link]; slot < waitsByLink.first[link + 1]; slot++) {
                int waiter = waitsByLink.neighbour[slot];
                if (unmet[waiter] == 0 && time[waiter] == NEVER) {
                    queue.push(afterWaits(waiter), waiter);
                }
            }
        }
        for (int slot = dependants.first[point], end = dependants.first[point + 1]; slot < end; slot++) {
            int dependant = dependants.neighbour[slot];
            int due = Lanes.max(delayedUntil[dependant], now + dependants.weight[slot]);
            delayedUntil[dependant] = due;
            if (--unmet[dependant] == 0) {
                queue.push(hasWaits ? afterWaits(dependant) : due, dependant);
            }
        }
    }

    private int afterWaits(int point) {
        int due = delayedUntil[point];
        for (int slot = waitsByPoint.first[point]; slot < waitsByPoint.first[point + 1]; slot++) {
            int link = waitsByPoint.neighbour[slot];
            int runsOut = time[links.activation()[link]] + waitsByPoint.weight[slot];
            due = Math.max(due, Math.min(runsOut, time[links.contingent()[link]]));
        }
        return due;
    }
}
