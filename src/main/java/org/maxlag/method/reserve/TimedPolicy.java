package org.maxlag.method.reserve;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Outages;
import org.maxlag.method.Outline;
import org.maxlag.method.Replanning;
import org.maxlag.project.Changeovers;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolvableModel;
import org.maxlag.solver.SolveRequest;

/**
 * Runs a project by times, where an order will not do. It follows a {@link SafeTimetable} if that suits the project, and
 * otherwise reservations. Each takes over when the other finds no way on.
 */
public final class TimedPolicy implements Replanning {
    /** Up to so many activities, a solve of the whole project is quick enough for an event. */
    private static final int MAX_TO_SOLVE = 256;

    private static final Budget AT_AN_EVENT = Budget.work(0.02);

    private final Site site;
    private final Budget repair;
    private Project project;

    /** The times that were planned last. Unless they are {@link #timetable}'s, only their order counts. */
    private int[] ranks;

    // At most one of the two is in charge.
    private @Nullable SafeTimetable timetable;
    private @Nullable Replanning reservations;

    private int dueAt = Decision.NEVER;

    /**
     * Takes over any run, and keeps the progress.
     *
     * @param ranks give the order in which the run would have gone on
     * @param repair the budget of a solve on which the guarantee depends
     */
    public TimedPolicy(Project project, Progress progress, Bounds bounds, int[] ranks, Budget repair) {
        this.project = project;
        this.ranks = ranks;
        this.repair = repair;
        site = new Site(project, progress, bounds, SolvableModel.create().backend());
    }

    /** Keeps to the times of a plan by {@link Reservations}, for as long as they hold. */
    public static TimedPolicy of(Project project, Outline outline, Budget repair) {
        SafeTimetable planned = new SafeTimetable(outline.starts(), Bounds.of(project, outline));
        TimedPolicy policy =
                new TimedPolicy(project, new Progress(project.size()), planned.bounds(), outline.starts(), repair);
        if (SafeTimetable.suits(project) && planned.holdsFor(project)) {
            policy.timetable = planned;
            policy.dueAt = Arrays.stream(outline.starts()).min().orElseThrow();
        } else {
            policy.reservations = ReservationPolicy.of(project, policy.site.progress, outline);
        }
        return policy;
    }

    @Override
    public boolean keepsClearOf(Project known) {
        SafeTimetable own = timetable;
        boolean isClear = own != null
                && Outages.leaveRoom(
                        known,
                        IntStream.range(0, known.size())
                                .filter(activity -> !site.progress.hasFinished(activity))
                                .toArray(),
                        activity -> own.starts()[activity],
                        activity -> own.starts()[activity] + own.bounds().caps()[activity]);
        project = isClear ? known : project;
        return isClear;
    }

    @Override
    public Replanning informed(Project known, Progress happened) {
        project = known;
        site.inform(known, happened);
        timetable = null;
        reservations = reservations == null ? null : reservations.informed(known, happened);
        return this;
    }

    @Override
    public Decision decide(int time, int[] finished) {
        site.progress.advance(time, finished);
        if (reservations == null) {
            timetable = goingOn(finished).orElse(null);
            if (timetable != null) {
                return follow(timetable);
            }
            reservations = ReservationPolicy.takingOver(project, site.progress, site.planned, ranks);
        }
        Decision reserved = reservations.decide(time, finished);
        timetable = reserved.failure().isEmpty() ? null : lastResort().orElse(null);
        if (timetable == null) {
            return reserved;
        }
        reservations = null;
        return follow(timetable);
    }

    /** The timetable as it is, or one that uses an early end, or a new one for the same bounds. */
    private Optional<SafeTimetable> goingOn(int[] finished) {
        boolean isSmall = project.size() <= MAX_TO_SOLVE;
        Optional<SafeTimetable> intact = Optional.ofNullable(timetable).filter(own -> isIntact(own, finished));
        if (intact.isEmpty()) {
            return isSmall && SafeTimetable.suits(project) ? solved(0, repair) : Optional.empty();
        }
        boolean hasGained = Arrays.stream(finished)
                .anyMatch(activity ->
                        site.progress.duration(activity, 0) < site.planned.caps()[activity]);
        return isSmall && hasGained ? solved(0, AT_AN_EVENT).or(() -> intact) : intact;
    }

    private boolean isIntact(SafeTimetable own, int[] finished) {
        Progress progress = site.progress;
        return progress.now() <= dueAt
                && Arrays.stream(finished)
                        .allMatch(activity -> own.bounds().held(activity, progress.duration(activity, 0)))
                && nextOverrun(own) > progress.now();
    }

    private int nextOverrun(SafeTimetable own) {
        int first = Decision.NEVER;
        for (int activity = 0; activity < project.size(); activity++) {
            if (site.progress.isRunning(activity)) {
                first = Math.min(
                        first,
                        site.progress.start(activity) + Math.max(1, own.bounds().caps()[activity]));
            }
        }
        return first;
    }

    private Optional<SafeTimetable> lastResort() {
        return IntStream.range(0, Site.LEVELS)
                .filter(level -> project.size() <= MAX_TO_SOLVE || Changeovers.hasShortCut(project))
                .mapToObj(level -> solved(level, AT_AN_EVENT))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** @param ifOpen the budget of a second solve, if a brief one has neither a schedule nor a proof */
    private Optional<SafeTimetable> solved(int level, Budget ifOpen) {
        return SafeTimetable.find(project, site.progress, site.bounds(level), worst -> {
            Solution brief = solve(worst, AT_AN_EVENT);
            return brief.status() == Solution.Status.UNKNOWN && !ifOpen.equals(AT_AN_EVENT)
                    ? solve(worst, ifOpen)
                    : brief;
        });
    }

    private Solution solve(Project worst, Budget budget) {
        return site.exact.solve(SolveRequest.of(worst, worst.durations(Distribution::max), budget)
                .withFixedStarts(site.progress.starts(), site.progress.now())
                .withWarmStart(
                        Arrays.stream(ranks).map(rank -> Math.max(0, rank)).toArray()));
    }

    private Decision follow(SafeTimetable own) {
        Progress progress = site.progress;
        ranks = own.starts();
        site.planned = own.bounds().copy();
        IntArrayList starting = new IntArrayList();
        dueAt = Decision.NEVER;
        for (int activity = 0; activity < ranks.length; activity++) {
            if (!progress.hasStarted(activity) && ranks[activity] <= progress.now()) {
                starting.add(activity);
            } else if (!progress.hasStarted(activity)) {
                dueAt = Math.min(dueAt, ranks[activity]);
            }
        }
        progress.apply(Decision.start(starting.toArray(), Decision.NEVER));
        return Decision.start(starting.toArray(), Math.min(dueAt, nextOverrun(own)));
    }

    @Override
    public OptionalDouble guarantee(Progress reported) {
        return reservations != null
                ? reservations.guarantee(reported)
                : OptionalDouble.of(site.planned.guarantee(project, reported));
    }
}
