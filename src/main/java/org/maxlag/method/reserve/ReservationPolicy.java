package org.maxlag.method.reserve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Sorting;
import org.maxlag.method.Bounds;
import org.maxlag.method.Outline;
import org.maxlag.method.Replanning;
import org.maxlag.project.Project;
import org.maxlag.solver.SolvableModel;

/**
 * Runs each structure of a project within its reservation. Only the structures that are under way, the next few, and those up to the
 * last deadline hold one. The rest are a queue, as a structure without a deadline can always be booked later. So the work that
 * an event takes, even one that upsets the plan, depends on what is under way and not on the size of the project.
 */
public final class ReservationPolicy implements Replanning {
    /** So many activities are booked ahead. */
    private static final int HORIZON = 200;

    /** When something has ended sooner than it was booked to, so many of the next activities are tried earlier. */
    private static final int MOVED_AT_ONCE = 64;

    private final Site site;
    /** By activity, what the order of the structures goes by. */
    private final int[] ranks;

    private final int[] order;
    /** The length of the order up to its last structure with a deadline. */
    private final int datedCount;
    /** The latest start that the plan has for each activity; empty if only their order counts. */
    private final int[] plannedStarts;

    private final IntObjectHashMap<Booking> lastBookings = new IntObjectHashMap<>();
    private final List<Booking> active = new ArrayList<>();
    private final PriorityQueue<Booking> waiting = new PriorityQueue<>(
            Comparator.comparingInt(Booking::dueAt).thenComparingInt(booking -> booking.members[0]));
    private @Nullable Ledger ledger;
    /** How many of the ledger's bookings have been taken up, and how much of the order. */
    private int taken;

    private int cursor;
    private int waitingActivities;
    private int[] unbookable = {};

    private ReservationPolicy(Project project, Progress progress, Bounds bounds, int[] starts, int[] plannedStarts) {
        site = new Site(project, progress, bounds, SolvableModel.create().backend());
        ranks = starts;
        order = site.structures.orderBy(activity -> starts[activity]);
        datedCount = site.structures.countUpToLast(
                order, activity -> project.activity(activity).hasDeadline());
        this.plannedStarts = plannedStarts;
    }

    /** Keeps to the times of a plan by {@link Reservations}, for as long as they hold. */
    static ReservationPolicy of(Project project, Progress unbegun, Outline outline) {
        return new ReservationPolicy(
                project,
                unbegun,
                new Bounds(outline.floors(), outline.durations()),
                outline.starts(),
                outline.starts());
    }

    /** Takes over any run, and books its structures in the order of some starts. It keeps the progress. */
    public static ReservationPolicy takingOver(Project project, Progress progress, Bounds bounds, int[] starts) {
        return new ReservationPolicy(project, progress, bounds, starts, new int[0]);
    }

    @Override
    public Replanning informed(Project project, Progress progress) {
        site.inform(project, progress);
        if (!site.hasSoundStructures() || site.hasOtherChangeovers(project)) {
            return takingOver(project, progress, site.planned, ranks);
        }
        ledger = null;
        return this;
    }

    @Override
    public Decision decide(int time, int[] finished) {
        Progress progress = site.progress;
        progress.advance(time, finished);
        Arrays.stream(finished).forEach(site.lastUsers::note);
        if (ledger == null
                || dueAt() < time
                || ledger.uncoversOutage(finished)
                || !active.stream().allMatch(booking -> booking.isIntact(site.project, progress))) {
            ledger = rebook().orElse(null);
        } else if (ledger.release(finished)) {
            moveForward(ledger);
        }
        if (ledger == null) {
            return Decision.giveUp("overrun");
        }
        IntArrayList starting = new IntArrayList();
        active.removeIf(booking -> Arrays.stream(booking.members).allMatch(progress::hasFinished));
        takeUp(ledger);
        active.forEach(booking -> booking.step(progress, starting));
        while (dueAt() <= time) {
            Booking booking = waiting.remove();
            waitingActivities -= booking.members.length;
            booking.step(progress, starting);
            active.add(booking);
            if (!bookAhead(ledger)) {
                return Decision.giveUp("overrun");
            }
            takeUp(ledger);
        }
        progress.apply(Decision.start(starting.toArray(), Decision.NEVER));
        return Decision.start(
                starting.toArray(),
                active.stream().mapToInt(booking -> booking.wakeAt(progress)).reduce(dueAt(), Math::min));
    }

    /** After it has given up: the structure that has not begun and found no place, if that was the cause. */
    public int[] unbookable() {
        return unbookable;
    }

    private int dueAt() {
        return waiting.isEmpty() ? Decision.NEVER : waiting.element().dueAt();
    }

    private void moveForward(Ledger books) {
        List<Booking> moved = new ArrayList<>();
        for (int count = 0;
                count < MOVED_AT_ONCE && !waiting.isEmpty();
                count += moved.get(moved.size() - 1).members.length) {
            moved.add(books.movedForward(waiting.remove()));
        }
        moved.forEach(this::remember);
        waiting.addAll(moved);
    }

    private Optional<Ledger> rebook() {
        active.clear();
        waiting.clear();
        taken = 0;
        return new Rebooking(site, order, this::lastBooking).first(attempt -> {
            cursor = 0;
            waitingActivities = attempt.bookings.stream()
                    .filter(booking -> !booking.hasBegun())
                    .mapToInt(booking -> booking.members.length)
                    .sum();
            return bookAhead(attempt);
        });
    }

    private Optional<Booking> lastBooking(int structure) {
        return Optional.ofNullable(lastBookings.get(structure));
    }

    /** Where it was booked last or planned, if that still holds, and otherwise as early as it fits. */
    private boolean bookAhead(Ledger books) {
        for (; cursor < order.length && (cursor < datedCount || waitingActivities < HORIZON); cursor++) {
            int structure = order[cursor];
            if (!books.holds(structure) && !site.hasBegun(structure)) {
                int[] members = site.structures.members[structure];
                boolean booked = lastBooking(structure)
                                .or(() -> asPlanned(structure))
                                .filter(books::keep)
                                .isPresent()
                        || site.freshEnvelope(structure)
                                .filter(envelope -> books.bookEarliest(members, envelope))
                                .isPresent();
                if (!booked) {
                    unbookable = members;
                    return false;
                }
                waitingActivities += books.bookings.get(books.bookings.size() - 1).members.length;
            }
        }
        return true;
    }

    private Optional<Booking> asPlanned(int structure) {
        int[] members = site.structures.members[structure];
        return plannedStarts.length == 0
                ? Optional.empty()
                : site.freshEnvelope(structure)
                        .map(envelope -> new Booking(
                                members,
                                envelope,
                                envelope.piecesFor(Sorting.gather(plannedStarts, members)),
                                site.progress));
    }

    private void takeUp(Ledger books) {
        for (; taken < books.bookings.size(); taken++) {
            Booking booking = books.bookings.get(taken);
            (booking.hasBegun() ? active : waiting).add(booking);
            booking.envelope.bounds().writeTo(site.planned, booking.members);
            remember(booking);
        }
    }

    private void remember(Booking booking) {
        Arrays.stream(booking.members)
                .forEach(activity -> lastBookings.put(site.structures.structureOf[activity], booking));
    }

    @Override
    public OptionalDouble guarantee(Progress reported) {
        if (ledger == null) {
            return OptionalDouble.of(0);
        }
        Bounds bounds = site.planned.copy();
        for (int structure : order) {
            if (!ledger.holds(structure) && !site.hasBegun(structure)) {
                Optional<Envelope> envelope = site.freshEnvelope(structure);
                if (envelope.isEmpty()) {
                    return OptionalDouble.of(0);
                }
                envelope.get().bounds().writeTo(bounds, site.structures.members[structure]);
            }
        }
        return OptionalDouble.of(bounds.guarantee(site.project, reported));
    }
}
