package org.maxlag.temporal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Lanes;
import org.maxlag.graph.MinHeap;
import org.maxlag.graph.TimeQueue;

/**
 * The state of RTE* (Hunsberger and Posenato, "Foundations of Dispatchability for STNUs", 2024), with no check of a move.
 *
 * <p>A point is <em>enabled</em> once the ends of its negative edges and the activations of its waits are past. From then on
 * its lower bound can only fall, when a link ends that it waits for, and its upper bound can only fall too. So each enabled
 * point stands in one queue under its lower bound and in another under its upper bound, and is pushed again when one falls.
 * It is <em>ready</em> once the clock has reached its lower bound.
 *
 * <p>Invariant: a point that is enabled and not ready watches the one running link whose wait holds it back longest, if any
 * does. The end of any other link cannot free it, and so costs it nothing.
 */
final class Windows {
    static final int NEVER = EarliestDispatcher.NEVER;
    private static final int NONE = -1;

    // What `place` holds for a point that is not ready.
    private static final int ENABLED = -1;
    private static final int NOT_ENABLED = -2;
    private static final int PAST = -3;

    final Links links;
    final int[] time;
    final int[] upper;

    /** The ends of the running links. */
    final TimeQueue ends;

    final int[] ready;
    int readyCount;
    int now;
    int left;

    private final Adjacency dependants;
    private final Adjacency deadlines;
    private final Adjacency waitsByPoint;
    private final Adjacency activated;
    private final int[] prerequisiteCount;
    private final int[] unconditioned;
    private final int[] unmet;
    private final int[] delayedUntil;

    /** A ready point's index in {@link #ready}. */
    private final int[] place;

    private final int[] firstWatcher;
    private final int[] nextWatcher;
    private final TimeQueue opening;
    private final TimeQueue closing;

    /** The points in the order in which they became ready. Those before {@link #sorted} have entered {@link #byNumber}. */
    private final int[] arrivals;

    private final MinHeap byNumber;
    private int arrived;
    private int sorted;
    private int[] lengths;

    Windows(Stnu network) {
        int points = network.pointCount();
        links = network.links;
        lengths = links.upper();
        Arcs edges = network.edges;
        Arcs waits = network.waits;
        Arcs prerequisites = new Arcs(edges.size);
        Arcs bounds = new Arcs(edges.size);
        for (int edge = 0; edge < edges.size; edge++) {
            if (edges.weight[edge] < 0 && !links.isContingent(edges.tail[edge])) {
                prerequisites.add(edges.head[edge], edges.tail[edge], -edges.weight[edge]);
            } else if (edges.weight[edge] >= 0
                    && edges.head[edge] != Stnu.ORIGIN
                    && !links.isContingent(edges.head[edge])) {
                bounds.add(edges.tail[edge], edges.head[edge], edges.weight[edge]);
            }
        }
        for (int wait = 0; wait < waits.size; wait++) {
            if (!links.isContingent(waits.tail[wait])) {
                prerequisites.add(links.activation()[waits.head[wait]], waits.tail[wait], 0);
            }
        }
        dependants = Adjacency.outgoing(points, prerequisites);
        deadlines = Adjacency.outgoing(points, bounds);
        waitsByPoint = Adjacency.outgoing(points, waits);
        activated = links.byActivation();
        prerequisiteCount = dependants.arrivals();
        unconditioned = IntStream.range(1, points)
                .filter(point -> prerequisiteCount[point] == 0 && !links.isContingent(point))
                .toArray();
        time = new int[points];
        upper = new int[points];
        ready = new int[points];
        unmet = new int[points];
        delayedUntil = new int[points];
        place = new int[points];
        firstWatcher = new int[links.count()];
        nextWatcher = new int[points];
        arrivals = new int[points];
        byNumber = new MinHeap(points);
        ends = new TimeQueue(links.count());
        opening = new TimeQueue(points + waits.size);
        closing = new TimeQueue(points + bounds.size);
    }

    /** Goes to time 0, with the origin executed. A link that starts is expected to end after its given length. */
    void begin(int[] linkLengths) {
        lengths = linkLengths;
        System.arraycopy(prerequisiteCount, 0, unmet, 0, unmet.length);
        Arrays.fill(time, NEVER);
        Arrays.fill(upper, NEVER);
        Arrays.fill(delayedUntil, 0);
        Arrays.fill(place, NOT_ENABLED);
        Arrays.fill(firstWatcher, NONE);
        ends.clear();
        opening.clear();
        closing.clear();
        byNumber.clear();
        readyCount = 0;
        arrived = 0;
        sorted = 0;
        now = 0;
        left = time.length;
        happen(Stnu.ORIGIN);
        for (int point : unconditioned) {
            enable(point);
        }
    }

    boolean isEnabled(int point) {
        return place[point] >= ENABLED;
    }

    boolean isReady(int point) {
        return place[point] >= 0;
    }

    /** The first time at which some point is ready, unless a link ends before. */
    int opens() {
        return readyCount > 0 ? now : Math.max(now, firstPending(opening));
    }

    /** The least upper bound of the enabled points. */
    int closes() {
        return firstPending(closing);
    }

    /** The least time in a queue whose point has not happened. */
    int firstPending(TimeQueue queue) {
        int least = queue.topTime();
        while (least != NEVER && place[queue.peek(least)] == PAST) {
            queue.pop(least);
            least = queue.topTime();
        }
        return least;
    }

    /** The point that {@link #closes} is about. */
    int closingPoint(int closes) {
        return closing.peek(closes);
    }

    /** The ready point with the lowest number. Few strategies ask, so points are sorted only then. */
    int lowestReady() {
        for (; sorted < arrived; sorted++) {
            if (isReady(arrivals[sorted])) {
                byNumber.push(0, arrivals[sorted]);
            }
        }
        while (!isReady(byNumber.topItem())) {
            byNumber.pop();
        }
        return byNumber.topItem();
    }

    void advanceTo(int later) {
        now = later;
        for (int opens = opening.topTime(); opens <= later; opens = opening.topTime()) {
            int point = opening.pop(opens);
            if (place[point] == ENABLED) {
                makeReady(point);
            }
        }
    }

    /** Executes a ready point now. */
    void execute(int point) {
        int last = ready[--readyCount];
        ready[place[point]] = last;
        place[last] = place[point];
        happen(point);
    }

    /** Ends a running link now. */
    void observe(int contingent) {
        happen(contingent);
        for (int watcher = firstWatcher[links.endingAt()[contingent]], next; watcher != NONE; watcher = next) {
            next = nextWatcher[watcher];
            if (place[watcher] == ENABLED) {
                schedule(watcher);
            }
        }
    }

    private void happen(int point) {
        time[point] = now;
        place[point] = PAST;
        left--;
        for (int slot = deadlines.first[point], end = deadlines.first[point + 1]; slot < end; slot++) {
            int bounded = deadlines.neighbour[slot];
            int bound = now + deadlines.weight[slot];
            if (isEnabled(bounded) && bound < upper[bounded]) {
                closing.push(bound, bounded);
            }
            upper[bounded] = Lanes.min(upper[bounded], bound);
        }
        for (int slot = activated.first[point], end = activated.first[point + 1]; slot < end; slot++) {
            int link = activated.neighbour[slot];
            ends.push(now + lengths[link], links.contingent()[link]);
        }
        for (int slot = dependants.first[point], end = dependants.first[point + 1]; slot < end; slot++) {
            int dependant = dependants.neighbour[slot];
            delayedUntil[dependant] = Lanes.max(delayedUntil[dependant], now + dependants.weight[slot]);
            if (--unmet[dependant] == 0) {
                enable(dependant);
            }
        }
    }

    private void enable(int point) {
        place[point] = ENABLED;
        if (upper[point] != NEVER) {
            closing.push(upper[point], point);
        }
        schedule(point);
    }

    private void schedule(int point) {
        int opens = delayedUntil[point];
        int wait = longestWait(point);
        if (wait != NONE) {
            int link = waitsByPoint.neighbour[wait];
            nextWatcher[point] = firstWatcher[link];
            firstWatcher[link] = point;
            // Such a wait cannot run out before its link ends.
            if (waitsByPoint.weight[wait] >= links.upper()[link]) {
                return;
            }
            opens = runsOut(wait);
        }
        if (opens <= now) {
            makeReady(point);
        } else {
            opening.push(opens, point);
        }
    }

    /** An enabled point's lower bound, with the waits that still hold. */
    int lowerBound(int point) {
        int wait = longestWait(point);
        return wait == NONE ? delayedUntil[point] : runsOut(wait);
    }

    /** The wait for a running link that outlasts the point's delays by most, if there is one. */
    private int longestWait(int point) {
        int longest = NONE;
        int until = delayedUntil[point];
        for (int slot = waitsByPoint.first[point], end = waitsByPoint.first[point + 1]; slot < end; slot++) {
            if (time[links.contingent()[waitsByPoint.neighbour[slot]]] == NEVER && runsOut(slot) > until) {
                until = runsOut(slot);
                longest = slot;
            }
        }
        return longest;
    }

    private int runsOut(int wait) {
        return time[links.activation()[waitsByPoint.neighbour[wait]]] + waitsByPoint.weight[wait];
    }

    private void makeReady(int point) {
        place[point] = readyCount;
        ready[readyCount++] = point;
        arrivals[arrived++] = point;
    }
}
