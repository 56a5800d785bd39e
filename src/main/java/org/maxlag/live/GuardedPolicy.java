package org.maxlag.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxlag.execution.Decision;
import org.maxlag.execution.LastUsers;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.format.io.Warnings;
import org.maxlag.method.Bounds;
import org.maxlag.method.Outages;
import org.maxlag.method.Plan;
import org.maxlag.method.Replanning;
import org.maxlag.method.reserve.ReservationPolicy;
import org.maxlag.project.Project;
import org.maxlag.solver.RefusedException;

/**
 * Stands between a policy and the plant, in a live run and in its forecast alike. A policy may rely on its plan, and a plant
 * need not keep to it, so no start is passed on that lacks {@link Room}.
 */
final class GuardedPolicy {
    private static final int[] NOTHING = {};
    private static final Decision WAIT = Decision.start(NOTHING, Decision.NEVER);
    /** So many structures that cannot be booked are let off one by one, before all are. */
    private static final int MAX_STRUCTURES_TO_FREE = 50;

    private enum State {
        /** The policy has not been asked yet. */
        UNBEGUN,
        FOLLOWING,
        /** A log has gone its own way, so that the policy knows nothing of what has happened. */
        OVERRULED,
        /** The policy has given up with nothing left to start. Whether the run fails is then up to the durations. */
        COASTING,
        /** Nothing more starts, unless the run is carried on. */
        FAILED
    }

    /** What a policy's answer comes to. */
    private record Outcome(Decision decision, Optional<Failure> failure) {
        static Outcome failed(Failure failure) {
            return new Outcome(WAIT, Optional.of(failure));
        }
    }

    final Progress progress;

    private final Project asPlanned;
    private final Plan plan;
    private final int[] plannedStarts;
    private final BitSet running = new BitSet();
    private final LastUsers lastUsers;
    private State state = State.UNBEGUN;
    /** With all the news. */
    private Project project;

    /** Without the news of the present event, and what that has reported as not started. */
    private Project beforeNews;

    private int[] withdrawn = NOTHING;

    /** As the policy knows it. */
    private Outages.InReach told;

    private Policy policy;
    private Outcome last = new Outcome(Decision.start(NOTHING, 0), Optional.empty());
    private Concessions concessions = Concessions.none();
    private int unstarted;
    /** How far the policy's clock is behind the plant's. */
    private int delay;

    /** As when what should take no time, and so got no units, has lasted. */
    private boolean wasOverloaded;

    private boolean hasNews;

    /** Whether something has started or not started otherwise than the policy believes. */
    private boolean hasOtherStarts;
    /** What did not start when it was told to. */
    private int[] overdue = NOTHING;

    /** @param plannedStarts give their order to reservations that take over */
    GuardedPolicy(Project project, Plan plan, int[] plannedStarts) {
        this.project = project;
        beforeNews = project;
        asPlanned = project;
        this.plan = plan;
        this.plannedStarts = plannedStarts;
        progress = new Progress(project.size());
        lastUsers = new LastUsers(project, progress);
        unstarted = project.size();
        policy = plan.newPolicy();
        told = Outages.inReach(project, progress);
    }

    Project project() {
        return project;
    }

    Decision lastDecision() {
        return last.decision;
    }

    int[] running() {
        return running.stream().toArray();
    }

    boolean isOver() {
        return unstarted == 0 && running.isEmpty();
    }

    /** Why nothing more starts, if that is so. A run that is carried on awaits the next end, which may free what it lacks. */
    Optional<Failure> failure(boolean carriesOn) {
        return last.failure.filter(unused -> !carriesOn || running.isEmpty());
    }

    /** Moves on to an event. */
    void advance(int time, int[] finished) {
        wasOverloaded |= time > progress.now() && Room.isExceeded(project, running);
        beforeNews = project;
        withdrawn = NOTHING;
        progress.advance(time, finished);
        Arrays.stream(finished).forEach(running::clear);
        Arrays.stream(finished).forEach(lastUsers::note);
    }

    /** Takes the news of an event, before the decision on it. */
    void hear(Project known, int[] notStarted) {
        project = known;
        overdue = notStarted;
        hasNews = true;
        withdrawn = notStarted;
        hasOtherStarts |= notStarted.length > 0;
        for (int activity : notStarted) {
            progress.withdraw(activity);
            running.clear(activity);
            unstarted++;
        }
    }

    /** If a log has gone its own way, has the next decision start from what has happened. Says whether it has. */
    boolean takeOver() {
        if (state != State.OVERRULED) {
            return false;
        }
        policy = policy instanceof Replanning ? policy : reservations(concessions);
        hasNews = true;
        hasOtherStarts = true;
        state = State.FOLLOWING;
        return true;
    }

    /** Decides what to do now. A fault of the method is thrown, unless the run is carried on. */
    void decide(int[] finished, boolean carriesOn) {
        apply(choose(finished, NOTHING, carriesOn, carriesOn));
    }

    /** Goes through an event of a log, whose starts are facts, even if they overloaded a resource. */
    void replay(int[] finished, int[] logged, boolean carriesOn) {
        Optional<Outcome> same = Optional.empty();
        try {
            same = state == State.OVERRULED ? same : Optional.of(choose(finished, logged, carriesOn, true));
        } catch (RuntimeException fault) {
            replaceFaulty(fault);
        }
        same.filter(outcome -> Arrays.equals(outcome.decision.starts(), logged)).ifPresentOrElse(this::apply, () -> {
            state = State.OVERRULED;
            apply(new Outcome(Decision.start(logged, progress.now() + 1), Optional.empty()));
        });
    }

    private void apply(Outcome outcome) {
        last = outcome;
        for (int activity : progress.apply(outcome.decision).starts()) {
            running.set(activity);
            unstarted--;
        }
    }

    /** The chance of keeping every constraint that the policy guarantees, if it gives guarantees. */
    OptionalDouble guarantee() {
        if (state == State.OVERRULED || !(policy instanceof Replanning replanning)) {
            return OptionalDouble.empty();
        }
        Progress reported = progress.copy();
        Arrays.stream(last.decision.starts()).forEach(reported::withdraw);
        OptionalDouble chance = replanning.guarantee(withInstantsEnded(reported));
        boolean isVoid = wasOverloaded || state != State.FOLLOWING || !concessions.equals(Concessions.none());
        return chance.isPresent() && isVoid ? OptionalDouble.of(0) : chance;
    }

    /** What never takes time and started at this instant has ended, even if that is reported only in the next event. */
    private Progress withInstantsEnded(Progress view) {
        view.advance(
                view.now(),
                running.stream()
                        .filter(activity -> view.start(activity) == view.now()
                                && project.activity(activity).duration().max() == 0)
                        .toArray());
        return view;
    }

    private Outcome choose(int[] finished, int[] logged, boolean carriesOn, boolean survivesFaults) {
        if (state == State.COASTING) {
            return last;
        }
        Outcome outcome;
        try {
            outcome = state == State.FAILED ? last : asPlanned(finished, logged);
        } catch (RefusedException refusal) {
            outcome = Outcome.failed(new Failure.Refused(String.valueOf(refusal.getMessage())));
        } catch (RuntimeException fault) {
            if (!survivesFaults) {
                throw fault;
            }
            replaceFaulty(fault);
            outcome = ask(NOTHING, logged);
        }
        if (outcome.failure.isPresent() && unstarted == 0) {
            state = State.COASTING;
            return new Outcome(WAIT, Optional.empty());
        }
        Outcome chosen = outcome.failure.isPresent() && carriesOn ? salvage().orElse(outcome) : outcome;
        state = chosen.failure.isEmpty() ? State.FOLLOWING : State.FAILED;
        return chosen;
    }

    private void replaceFaulty(RuntimeException fault) {
        Warnings.fault("internal error at time %d; reservations take the run over".formatted(progress.now()), fault);
        policy = reservations(concessions);
    }

    private Outcome asPlanned(int[] finished, int[] logged) {
        if ((hasNews || progress.now() >= told.holdsUntil()) && policy instanceof Replanning replanning) {
            tell(replanning);
        }
        hasNews = false;
        hasOtherStarts = false;
        Outcome outcome = ask(finished, logged);
        if (state == State.UNBEGUN && progress.now() > 0 && outcome.failure.orElse(null) instanceof Failure.NoRoom) {
            // Nothing has happened yet, so the whole plan can move rather than start all that is overdue at once.
            delay = progress.now();
            policy = plan.newPolicy();
            return ask(finished, logged);
        }
        return outcome;
    }

    /** News that touches nothing changes nothing. */
    private void tell(Replanning replanning) {
        Outages.InReach before = told;
        told = Outages.inReach(project, progress);
        boolean isAsBefore = !hasOtherStarts && before.project().activities().equals(project.activities());
        if (isAsBefore
                && progress.now() < before.holdsUntil()
                && hasNoNewOutage(Outages.inReach(beforeNews, progress).project())) {
            // An old outage may have come within reach meanwhile. It is told when it would have been without the news.
            told = new Outages.InReach(before.project(), Math.min(before.holdsUntil(), told.holdsUntil()));
            return;
        }
        Project known = concessions.applyTo(told.project());
        if (isAsBefore && (hasNoNewOutage(before.project()) || (delay == 0 && replanning.keepsClearOf(known)))) {
            return;
        }
        policy = replanning.informed(known, withInstantsEnded(progress.copy()));
        delay = 0;
        overdue = NOTHING;
    }

    private boolean hasNoNewOutage(Project before) {
        return IntStream.range(0, before.resources().size())
                .allMatch(resource ->
                        Outages.added(before, told.project(), resource).isEmpty());
    }

    /** Whatever the method, reservations finish the run, with as few constraints given up as is found to help. */
    private Optional<Outcome> salvage() {
        for (Concessions first : concessions.further(project, progress, plannedStarts)) {
            Concessions choice = first;
            for (int tries = 0; tries < MAX_STRUCTURES_TO_FREE; tries++) {
                ReservationPolicy candidate = reservations(choice);
                policy = candidate;
                Outcome outcome = ask(NOTHING, NOTHING);
                if (outcome.failure.isEmpty()) {
                    concessions = choice;
                    return Optional.of(outcome);
                }
                Concessions freer = choice.freeing(candidate.unbookable(), project, plannedStarts);
                if (freer.equals(choice)) {
                    break;
                }
                choice = freer;
            }
        }
        return Optional.empty();
    }

    private ReservationPolicy reservations(Concessions choice) {
        delay = 0;
        overdue = NOTHING;
        told = new Outages.InReach(project, Decision.NEVER);
        return ReservationPolicy.takingOver(
                choice.applyTo(project), withInstantsEnded(progress.copy()), Bounds.full(project), plannedStarts);
    }

    /** A policy that takes no news believes that the overdue run, so they are simply started again. */
    private Outcome ask(int[] finished, int[] logged) {
        Decision wanted = policy.decide(progress.now() - delay, finished);
        int[] starts = IntStream.concat(Arrays.stream(wanted.starts()), Arrays.stream(overdue))
                .sorted()
                .toArray();
        overdue = NOTHING;
        if (!wanted.failure().isEmpty()) {
            return Outcome.failed(new Failure.GaveUp(
                    wanted.failure(),
                    new Upset(
                            beforeNews,
                            project,
                            withInstantsEnded(progress.copy()),
                            withdrawn,
                            last.decision.wakeAt(),
                            Upset.plannedFor(plan.outline()).revised(asPlanned, project))));
        }
        Decision decision = Decision.start(starts, (int) Math.min(Decision.NEVER, (long) wanted.wakeAt() + delay));
        requireContract(decision);
        return Room.lacking(project, progress, running, lastUsers, Arrays.equals(starts, logged) ? NOTHING : starts)
                .map(Outcome::failed)
                .orElse(new Outcome(decision, Optional.empty()));
    }

    /** Before anything is noted, so that the run can still be taken over. */
    private void requireContract(Decision decision) {
        int[] starts = decision.starts();
        boolean stalls =
                decision.wakeAt() == Decision.NEVER && starts.length == 0 && running.isEmpty() && unstarted > 0;
        if (stalls
                || decision.wakeAt() <= progress.now()
                || Arrays.stream(starts)
                                .filter(activity -> !progress.hasStarted(activity))
                                .distinct()
                                .count()
                        < starts.length) {
            throw new IllegalStateException(
                    "at time %d the policy breaks its contract: it starts %s and asks to be woken at %d"
                            .formatted(progress.now(), Arrays.toString(starts), decision.wakeAt()));
        }
    }
}
