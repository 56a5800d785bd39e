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
import org.maxlag.method.Outages;
import org.maxlag.method.Outline.Turns;
import org.maxlag.method.Planning;
import org.maxlag.method.Precedences;
import org.maxlag.method.Replanning;
import org.maxlag.method.lookahead.LookAhead;
import org.maxlag.method.reserve.TimedPolicy;
import org.maxlag.project.Changeovers;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/**
 * One run of {@link Adaptive}. It looks only at the {@link NearFuture}. If the plan has turns, the {@link LookAhead} says what to start, and a
 * {@link SafeOrder} has the last word if anything is at stake. If the plan has none, that order is dispatched and improved. A {@link TimedPolicy} takes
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

    /** The same with outages, if there are any that the run has kept clear of so far. */
    private Project known;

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
        known = blueprint.known;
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

    /** Turns risk nothing by going on until a start may meet an outage. An order has to stay clear to its end. */
    @Override
    public boolean keepsClearOf(Project news) {
        if (successor != null) {
            return successor.keepsClearOf(news);
        }
        boolean isClear =
                order == null || (near.isWhole() && order.keepsClearOf(news, order.plan(), blueprint.reacts()));
        known = isClear ? news : known;
        return isClear;
    }

    @Override
    public Replanning informed(Project news, Progress happened) {
        if (successor != null) {
            return successor.informed(news, happened);
        }
        known = news;
        if (needsTimes(happened)) {
            return byTimes(happened);
        }
        project = known.withoutOutages();
        progress = happened;
        look(near.informed(project, progress));
        if (order != null) {
            order.inform(near);
        }
        return this;
    }

    /** Neither an order nor turns plan around an outage, an order knows only what is in view, and turns know no lag that has become a deadline. */
    private boolean needsTimes(Progress happened) {
        return (known.hasOutages() && !keepsClearOf(known))
                || near.isOverrun(happened)
                || (!near.isWhole() && Changeovers.hasShortCut(known))
                || (order == null
                        ? known.lags().stream().anyMatch(lag -> Precedences.isOvertaken(lag, happened))
                        : IntStream.range(0, known.size())
                                .anyMatch(activity -> !near.holds(activity)
                                        && !known.activity(activity).equals(project.activity(activity))));
    }

    /** In the order in which the run would have gone on. */
    private Replanning byTimes(Progress happened) {
        if (order == null) {
            notePlaces();
            return new TimedPolicy(known, happened, Bounds.full(known), places.clone(), planning.repair());
        }
        int[] starts = order.starts();
        int last = Arrays.stream(starts).max().orElseThrow();
        int[] ranks = Arrays.stream(blueprint.outline.starts())
                .map(start -> last + start)
                .toArray();
        Sorting.scatter(starts, near.members, ranks);
        return new TimedPolicy(known, happened, presentBounds().revised(project, known), ranks, planning.repair());
    }

    @Override
    public Decision decide(int time, int[] finished) {
        if (successor == null) {
            progress.advance(time, finished);
            Optional<Decision> decision = decideInView(Arrays.stream(finished)
                            .map(near::memberOf)
                            .filter(member -> member >= 0)
                            .toArray())
                    .filter(this::leavesRoomForOutages);
            if (decision.isPresent()) {
                int[] starts = near.apply(decision.get());
                int wakeAt = decision.get().wakeAt();
                // The view moves on only at the beginning of an event, when it is known what has taken no time.
                boolean isBlind =
                        near.runsShort() && near.unstarted() == 0 && (starts.length > 0 || wakeAt == Decision.NEVER);
                return progress.apply(Decision.start(starts, isBlind ? time + 1 : wakeAt));
            }
            if (order != null && order.repairs() && !known.hasOutages()) {
                return Decision.giveUp("overrun");
            }
            successor = byTimes(progress);
        }
        return successor.decide(time, finished);
    }

    /** A safe order has been checked as a whole. */
    private boolean leavesRoomForOutages(Decision decision) {
        if (order != null || !known.hasOutages() || decision.starts().length == 0) {
            return true;
        }
        int[] busy = IntStream.concat(
                        Arrays.stream(near.members).filter(progress::isRunning),
                        Arrays.stream(Sorting.gather(near.members, decision.starts())))
                .toArray();
        int now = progress.now();
        return Outages.leaveRoom(
                known,
                busy,
                activity -> now,
                activity -> (progress.hasStarted(activity) ? progress.start(activity) : now)
                        + progress.duration(
                                activity, known.activity(activity).duration().max()));
    }

    private Optional<Decision> replan(SafeOrder safe, Meter meter, SafeOrder.Change change) {
        return safe.replan(
                meter, change, plan -> !known.hasOutages() || safe.keepsClearOf(known, plan, blueprint.reacts()));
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
                ? replan(
                        safe,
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
                ? replan(order, meter, new Shield(ahead, wanted.starts(), near.progress, meter))
                : Optional.of(order.follow(finished));
        return safe.map(decision -> Decision.start(decision.starts(), Math.min(decision.wakeAt(), wanted.wakeAt())));
    }
}
