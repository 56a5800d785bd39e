package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Sorting;
import org.maxlag.method.Bounds;
import org.maxlag.method.Deliberating;
import org.maxlag.method.Outline.Turns;
import org.maxlag.method.Planning;
import org.maxlag.method.Precedences;
import org.maxlag.method.Replanning;
import org.maxlag.method.lookahead.LookAhead;
import org.maxlag.method.reserve.ReservationPolicy;
import org.maxlag.project.Changeovers;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/**
 * One run of {@link Adaptive}. It looks only at the {@link NearFuture}. If the plan has turns, the {@link LookAhead} says what to start, and a
 * {@link SafeOrder} has the last word if anything is at stake. If the plan has none, that order is dispatched and improved. Reservations take
 * over what no order can cope with.
 */
final class AdaptivePolicy implements Replanning, Deliberating {
    private static final int[] NOTHING = {};
    private static final double FOR_EVER = 1e8;

    /** Of an event's work, what the look-ahead leaves to a safe order. */
    private static final double SHIELD_SHARE = 0.3;

    private final Blueprint blueprint;
    private final Planning planning;
    private final boolean replans;
    private final Meter run;
    private final int[] places;
    private final @Nullable SafeOrder order;

    /** Those of the near future are the order's. */
    private final Bounds bounds;

    private Project project;
    private Progress progress;
    private NearFuture near;
    private @Nullable LookAhead lookAhead;
    private @Nullable Replanning successor;
    private int finishes;

    AdaptivePolicy(Blueprint blueprint, boolean replans) {
        this.blueprint = blueprint;
        this.replans = replans;
        planning = blueprint.planning;
        run = Budget.work(FOR_EVER).start();
        project = blueprint.project;
        progress = new Progress(project.size());
        places = blueprint.outline.turns().places().clone();
        bounds = blueprint.whole.bounds().copy();
        near = NearFuture.first(blueprint);
        order = blueprint.keepsOrder() ? new SafeOrder(blueprint, near) : null;
        look(near);
    }

    private void notePlaces() {
        if (lookAhead != null) {
            Sorting.scatter(lookAhead.turns().places(), near.members, places);
        }
    }

    private void look(NearFuture next) {
        notePlaces();
        near = next;
        if (blueprint.reacts()) {
            Turns turns = new Turns(
                    Sorting.gather(places, near.members),
                    blueprint.outline.turns().leeway());
            lookAhead =
                    new LookAhead(near.project, turns, near.tails, blueprint.strata, planning.seed() + progress.now());
        }
    }

    @Override
    public boolean replans() {
        return replans;
    }

    @Override
    public double work() {
        return FOR_EVER - run.remaining().amount();
    }

    @Override
    public Policy withoutReplanning() {
        Candidate whole = blueprint.whole;
        return !blueprint.reacts() && whole.isCertain()
                ? whole.network().policy(whole.form())
                : new AdaptivePolicy(blueprint, false);
    }

    @Override
    public OptionalDouble guarantee(Progress reported) {
        if (successor != null) {
            return successor.guarantee(reported);
        }
        return OptionalDouble.of(order == null ? 1 : presentBounds().guarantee(project, reported));
    }

    private Bounds presentBounds() {
        if (order != null) {
            order.bounds().writeTo(bounds, near.members);
        }
        return bounds;
    }

    @Override
    public Replanning informed(Project known, Progress happened) {
        if (successor != null) {
            return successor.informed(known, happened);
        }
        if (needsReservations(known, happened)) {
            return reservations(known, happened);
        }
        project = known.withoutOutages();
        progress = happened;
        look(near.informed(project, progress));
        if (order != null) {
            order.inform(near);
        }
        return this;
    }

    /** Neither an order nor turns keep clear of an outage, an order knows only what is in view, and turns know no lag that has become a deadline. */
    private boolean needsReservations(Project known, Progress happened) {
        return hasOutageAhead(known, happened.now())
                || near.isOverrun(happened)
                || (!near.isWhole() && Changeovers.hasShortCut(known))
                || (order == null
                        ? known.lags().stream().anyMatch(lag -> Precedences.isOvertaken(lag, happened))
                        : IntStream.range(0, known.size())
                                .anyMatch(activity -> !near.holds(activity)
                                        && !known.activity(activity).equals(project.activity(activity))));
    }

    /** Reservations lengthen the change-overs around a short cut, which an outage after every possible end is not worth. */
    private static boolean hasOutageAhead(Project known, int now) {
        long lastEnd = Changeovers.hasShortCut(known)
                ? (long) now + known.withoutOutages().horizon()
                : Long.MAX_VALUE;
        return known.resources().stream()
                .flatMap(resource -> resource.outages().stream())
                .anyMatch(outage -> outage.to() > now && outage.from() < lastEnd);
    }

    /** They are made in the order in which the run would have gone on. */
    private Replanning reservations(Project known, Progress happened) {
        if (order == null) {
            notePlaces();
            return ReservationPolicy.takingOver(known, happened, Bounds.full(known), places.clone());
        }
        int[] starts = order.starts();
        int last = Arrays.stream(starts).max().orElseThrow();
        int[] ranks = Arrays.stream(blueprint.outline.starts())
                .map(start -> last + start)
                .toArray();
        Sorting.scatter(starts, near.members, ranks);
        return ReservationPolicy.takingOver(known, happened, presentBounds().revised(project, known), ranks);
    }

    @Override
    public Decision decide(int time, int[] finished) {
        if (successor == null) {
            progress.advance(time, finished);
            Optional<Decision> decision = decideInView(Arrays.stream(finished)
                    .map(near::memberOf)
                    .filter(member -> member >= 0)
                    .toArray());
            if (decision.isPresent()) {
                int[] starts = near.apply(decision.get());
                int wakeAt = decision.get().wakeAt();
                // The view moves on only at the beginning of an event, when it is known what has taken no time.
                boolean isBlind =
                        near.runsShort() && near.unstarted() == 0 && (starts.length > 0 || wakeAt == Decision.NEVER);
                return progress.apply(Decision.start(starts, isBlind ? time + 1 : wakeAt));
            }
            if (order != null && order.repairs()) {
                return Decision.giveUp("overrun");
            }
            successor = reservations(project, progress);
        }
        return successor.decide(time, finished);
    }

    private Optional<Decision> decideInView(int[] finished) {
        near.progress.advance(progress.now(), finished);
        boolean isLeft = order != null && order.isLeft(finished);
        boolean hasNews = Arrays.stream(finished)
                .anyMatch(member -> near.project.activity(member).duration().max() > 0);
        int[] unheard = near.runsShort() && !isLeft && moveOn() ? NOTHING : finished;
        if (order != null && !isLeft && near.unstarted() == 0) {
            return Optional.of(order.follow(unheard));
        }
        Meter meter = run.limited(planning.value(Adaptive.EVENT_BUDGET));
        if (lookAhead != null) {
            return react(lookAhead, unheard, isLeft, meter);
        }
        SafeOrder safe = Objects.requireNonNull(order);
        boolean searches = replans && (isLeft || hasNews) && finishes++ % finishesPerSearch() == 0;

        return isLeft || searches
                ? safe.replan(
                        meter,
                        (plan, search) -> searches ? search.replanned(plan, planning, meter, near.isLast()) : plan)
                : Optional.of(safe.follow(unheard));
    }

    /** The larger a project, the less one change does for its makespan, and the more events there are to pay for. */
    private int finishesPerSearch() {
        return (int) Math.ceil(Math.pow((double) project.size() / NearFuture.SIZE, 2));
    }

    private boolean moveOn() {
        NearFuture next = near.movedOn(project, progress);
        boolean moves = order == null || order.moveOn(next, presentBounds().among(next.members));
        if (moves) {
            look(next);
        } else {
            near.postpone();
        }
        return moves;
    }

    private Optional<Decision> react(LookAhead ahead, int[] finished, boolean isLeft, Meter meter) {
        Decision wanted = ahead.decide(
                near.progress, near.behind, meter.share(!replans ? 0 : order == null ? 1 : 1 - SHIELD_SHARE));
        if (order == null) {
            return Optional.of(wanted);
        }
        Optional<Decision> safe = isLeft || ahead.possibleStarts().length > 0
                ? order.replan(meter, new Shield(ahead, wanted.starts(), near.progress, meter))
                : Optional.of(order.follow(finished));
        return safe.map(decision -> Decision.start(decision.starts(), Math.min(decision.wakeAt(), wanted.wakeAt())));
    }
}
