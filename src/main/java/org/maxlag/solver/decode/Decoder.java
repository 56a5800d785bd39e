package org.maxlag.solver.decode;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Adjacency;
import org.maxlag.graph.Sorting;
import org.maxlag.project.Project;
import org.maxlag.solver.Costs;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.LagGraph;
import org.maxlag.solver.model.Loads;
import org.maxlag.solver.model.Modes;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.model.Schedule;

/**
 * Turns an order of activities into start times: serial generation with unscheduling (Franck, Neumann and Schwindt,
 * 2001).
 *
 * <p>Each activity goes to the first time that its placed neighbours and the resources allow. If that is too late for a
 * maximal lag, the activities that hold it back get a later release and everything from the first of them is placed
 * again. The start order of any feasible schedule decodes, given enough such steps, to a schedule that is no worse.
 *
 * <p>Until the budget is spent, the result depends only on the order, the modes and the limits. A call allocates nothing, and
 * keeps the work of the last one up to the last <em>cut</em> before the first difference: a position that no
 * unscheduling has reached across.
 */
public final class Decoder {
    private static final int RETREATS_PER_LOOK = 64;

    public final Problem problem;
    public final Precedence precedence;
    /** The activities that an order lists. The others have only one possible start, whatever the modes, and are placed once. */
    public final int[] movable;
    /** The schedule of the last order, if that was placed whole. */
    public final int[] starts;

    /** Each activity's longest duration in the mode that was last {@linkplain #choose chosen}. */
    public final int[] lengths;

    private final int[] modes;

    private final int[] rows;
    /** Without a choice, no lag has to be looked up by modes. */
    private final boolean hasChoice;

    private final Meter meter;
    private final int[] pinned;
    private final int[] tails;
    private final Adjacency delayedBy;
    private final Adjacency heldBackBy;
    private final boolean isWhole;
    private final Loads loads;

    /** Null without set-up times. */
    private final @Nullable Queues queues;

    private final int[] order;
    /** The position of each placed activity, else {@code MAX_VALUE}. */
    private final int[] position;

    /** By position, the latest start among the activities before it. */
    private final int[] frontier;

    private final int[] release;
    private final int[] limit;
    private final int[] cuts;
    private final int[] retreatsAtCut;
    private int cutCount;
    private int placed;
    private int furthest;
    private int pinnedPlaced;
    private int maxRetreats;
    private int lastEnd;
    private int lastStuck;
    private boolean decoded;
    private boolean cutShort;
    private long placements;

    /** If the budget runs out while the decoder of a large problem is made, it may place no order. */
    public Decoder(Problem problem, Meter meter) {
        Queues lines = new Queues(problem);
        queues = problem.successions.isEmpty() ? null : lines;
        IntPredicate isMovable = activity -> lines.concerns(activity)
                || problem.distances.earliest(activity) < problem.distances.latest(activity)
                || problem.modes.hasChoice(activity)
                || !problem.modes.linksFrom(activity).isEmpty()
                || !problem.modes.linksInto(activity).isEmpty();
        this.problem = problem;
        this.meter = meter;
        int size = problem.size;
        precedence = new Precedence(problem.distances);
        movable = precedence.ranked(IntStream.range(0, size).filter(isMovable).toArray());
        pinned = IntStream.range(0, size).filter(isMovable.negate()).toArray();
        tails = problem.tails(problem.longest);
        Neighbours neighbours = new Neighbours(problem.distances, precedence, movable, meter);
        delayedBy = neighbours.delayedBy;
        heldBackBy = neighbours.heldBackBy;
        isWhole = neighbours.isWhole;
        hasChoice = problem.modes.hasChoice();
        modes = problem.modes.shortest(size);
        rows = new int[size];
        Arrays.setAll(rows, activity -> problem.row(activity, modes[activity]));
        lengths = Sorting.gather(problem.longest, rows);
        loads = new Loads(problem);
        starts = Arrays.copyOf(problem.distances.least[size], size);
        order = new int[movable.length];
        position = new int[size];
        Arrays.fill(position, Integer.MAX_VALUE);
        frontier = new int[movable.length + 1];
        release = starts.clone();
        limit = new int[size];
        cuts = new int[movable.length + 1];
        retreatsAtCut = new int[movable.length + 1];
        restrict(problem.horizon, size);
        waive(new boolean[problem.durations.length]);
    }

    /** The decoder of a project under fixed durations, whose lags must not clash. */
    public static Decoder of(Project project, int[] durations) {
        return new Decoder(LagGraph.closed(project, durations).orElseThrow(), LagGraph.unlimited());
    }

    /** Whether it is one of {@link #movable}. */
    public boolean isMovable(int activity) {
        return Arrays.binarySearch(pinned, activity) < 0;
    }

    /** Gives up on an order once it cannot end by {@code end}, or has needed more than {@code retreats} unschedulings. */
    public void restrict(int end, int retreats) {
        rewind(0);
        maxRetreats = retreats;
        lastEnd = Math.min(end, problem.horizon);
        for (int activity : movable) {
            limit(activity);
        }
    }

    private void limit(int activity) {
        int latest = Math.min(problem.distances.latest(activity), lastEnd - tails[activity]);
        limit[activity] = problem.modes.hasChoice(activity)
                ? Math.min(latest, Math.min(lastEnd, problem.modes.deadline(activity)) - lengths[activity])
                : latest;
    }

    /** Gives an activity a mode for the orders to come. The non-renewable resources are the caller's concern. */
    public void choose(int activity, int mode) {
        if (mode != modes[activity]) {
            rewind(Math.min(placed, position[activity]));
            modes[activity] = mode;
            rows[activity] = problem.row(activity, mode);
            lengths[activity] = problem.longest[rows[activity]];
            limit(activity);
        }
    }

    /** The schedule of the last order, if that was placed whole, until the next call. */
    public Schedule schedule() {
        return new Schedule(starts, modes);
    }

    /** Its {@linkplain Costs cost}. */
    public long cost() {
        return hasChoice ? problem.costs.of(starts, lengths) : problem.costs.of(starts, problem.durations);
    }

    /** Chooses the scenarios whose capacities are ignored. */
    public void waive(boolean[] waived) {
        rewind(0);
        while (pinnedPlaced > 0) {
            int activity = pinned[--pinnedPlaced];
            loads.remove(activity, starts[activity]);
        }
        loads.waive(waived);
        if (queues != null) {
            queues.waive(waived);
        }
        for (int activity : pinned) {
            int start = starts[activity];
            if (loads.earliestFit(activity, start, start) != start) {
                lastStuck = activity;
                return;
            }
            loads.add(activity, start);
            pinnedPlaced++;
        }
    }

    /**
     * Decodes an order of {@link #movable} that keeps their precedence; entries after those are ignored.
     *
     * @return how many activities could not be placed; with 0, {@link #starts} is a feasible schedule
     */
    public int decode(int[] next) {
        if (pinnedPlaced < pinned.length || !isWhole) {
            return problem.size;
        }
        int difference = Arrays.mismatch(order, 0, order.length, next, 0, order.length);
        if (difference >= 0 || !decoded) {
            rewind(difference < 0 ? order.length : difference);
            System.arraycopy(next, 0, order, 0, order.length);
            generate(retreatsAtCut[cutCount - 1]);
            decoded = true;
        }
        return placed == order.length ? 0 : Math.max(1, order.length - furthest);
    }

    /** The order of any start times, after delaying what the lags require. */
    public int[] orderOf(int[] times) {
        int[] sorted = movable.clone();
        precedence.sort(sorted, sorted.length, precedence.repaired(times));
        return sorted;
    }

    /** An order by latest start, the best of the simple priority rules; if {@code varied}, with random changes. */
    public int[] sampleOrder(SplittableRandom random, boolean varied) {
        Distances distances = problem.distances;
        int end = IntStream.range(0, problem.size)
                .map(activity -> distances.earliest(activity) + tails[activity])
                .reduce(problem.costs.lastDue(), Math::max);
        double spread = varied ? random.nextDouble() : 0;
        int[] times = new int[problem.size];
        Arrays.setAll(times, activity -> {
            int latest = Math.min(problem.latestOnTime(activity), end - tails[activity]);
            return latest - (int) (spread * random.nextDouble() * (latest - distances.earliest(activity)));
        });
        return orderOf(times);
    }

    /** Whether the last order failed only because the budget ran out. */
    public boolean wasCutShort() {
        return cutShort || !isWhole;
    }

    /** The unschedulings that the last order took, if it was placed whole. */
    public int retreats() {
        return retreatsAtCut[cutCount - 1];
    }

    /** The activity at which the last failed order gave up. */
    public int stuckAt() {
        return lastStuck;
    }

    /** The work since the last call of this method, in a {@link Meter}'s steps. */
    public long takeSteps() {
        long steps = 4 * placements * Math.max(1, problem.binding.length);
        placements = 0;
        return steps;
    }

    private void rewind(int difference) {
        while (cutCount > 1 && cuts[cutCount - 1] > difference) {
            cutCount--;
        }
        cutCount = Math.max(1, cutCount);
        int cut = cuts[cutCount - 1];
        unplaceFrom(cut);
        for (int index = cut; index < furthest; index++) {
            release[order[index]] = problem.distances.earliest(order[index]);
        }
        furthest = cut;
        decoded = false;
        cutShort = false;
    }

    private void generate(int retreatsSoFar) {
        int retreats = retreatsSoFar;
        while (placed < order.length) {
            int activity = order[placed];
            int start = loads.earliestFit(rows[activity], earliestByLags(activity), limit[activity]);
            placements++;
            if (start <= limit[activity] && !isHeldBack(activity, start)) {
                place(activity, start, retreats);
            } else if (start <= limit[activity] && retreats++ < maxRetreats && !isOutOfTime(retreats)) {
                lastStuck = activity;
                retreat(activity, start);
            } else {
                lastStuck = retreats == 0 ? activity : lastStuck;
                return;
            }
        }
    }

    /** On a large cycle structure one order can take seconds, which no time limit should have to wait for. */
    private boolean isOutOfTime(int retreats) {
        cutShort = retreats % RETREATS_PER_LOOK == 0 && meter.isSpent();
        return cutShort;
    }

    private int earliestByLags(int activity) {
        int earliest = release[activity];
        // The longest distances come first, so the rest cannot matter once one would not even from the frontier.
        for (int slot = delayedBy.first[activity];
                slot < delayedBy.first[activity + 1] && frontier[placed] + delayedBy.weight[slot] > earliest;
                slot++) {
            int other = delayedBy.neighbour[slot];
            earliest = Math.max(earliest, position[other] < placed ? starts[other] + delayedBy.weight[slot] : 0);
        }
        earliest = queues == null ? earliest : queues.earliest(activity, earliest, starts, rows);
        return hasChoice ? earliestByLinks(activity, earliest) : earliest;
    }

    private int earliestByLinks(int activity, int from) {
        int earliest = from;
        List<Modes.Link> links = problem.modes.linksInto(activity);
        for (int index = 0; index < links.size(); index++) {
            Modes.Link link = links.get(index);
            earliest = Math.max(earliest, position[link.from()] < placed ? starts[link.from()] + link.gap(modes) : 0);
        }
        return earliest;
    }

    /** The first position that a start is too late for by a lag of these modes, or else {@link #placed}. It may also delay those. */
    private int heldBackByLinks(int activity, int start, boolean delays) {
        int first = placed;
        List<Modes.Link> links = problem.modes.linksFrom(activity);
        for (int index = 0; index < links.size(); index++) {
            int other = links.get(index).to();
            int needed = start + links.get(index).gap(modes);
            if (position[other] < placed && needed > starts[other]) {
                first = Math.min(first, position[other]);
                release[other] = delays ? Math.max(release[other], needed) : release[other];
            }
        }
        return first;
    }

    private boolean isHeldBack(int activity, int start) {
        for (int slot = heldBackBy.first[activity]; slot < heldBackBy.first[activity + 1]; slot++) {
            int other = heldBackBy.neighbour[slot];
            if (start + heldBackBy.weight[slot] > starts[other] && position[other] < placed) {
                return true;
            }
        }
        return hasChoice && heldBackByLinks(activity, start, false) < placed;
    }

    private void place(int activity, int start, int retreats) {
        starts[activity] = start;
        frontier[placed + 1] = Math.max(frontier[placed], start);
        position[activity] = placed++;
        loads.add(rows[activity], start);
        if (queues != null) {
            queues.note(activity, rows[activity], true);
        }
        if (placed > furthest) {
            furthest = placed;
            cuts[cutCount] = placed;
            retreatsAtCut[cutCount++] = retreats;
        }
    }

    private void retreat(int activity, int start) {
        int[] least = problem.distances.least[activity];
        int first = placed;
        for (int index = placed - 1; index >= 0; index--) {
            int other = order[index];
            if (start + least[other] > starts[other]) {
                release[other] = start + least[other];
                first = index;
            }
        }
        first = Math.min(first, heldBackByLinks(activity, start, true));
        unplaceFrom(first);
        while (cuts[cutCount - 1] > first) {
            cutCount--;
        }
    }

    private void unplaceFrom(int first) {
        while (placed > first) {
            int activity = order[--placed];
            loads.remove(rows[activity], starts[activity]);
            if (queues != null) {
                queues.note(activity, rows[activity], false);
            }
            position[activity] = Integer.MAX_VALUE;
        }
    }
}
