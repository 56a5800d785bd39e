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
import org.maxlag.method.Timetable;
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

    /** The larger a project, the more a solve costs, and the less one early end gains. So only one in (n / this)² gets one. */
    private static final double EVERY_END_UP_TO = 24;

    private static final Budget AT_AN_EVENT = Budget.work(0.02);

    private final Site site;
    private final Budget repair;
    private Project project;

    /** The times that were planned last. Unless they are {@link #timetable}'s, only their order counts. */
    private int[] ranks;

    // At most one of the two is in charge.
    private @Nullable SafeTimetable timetable;
    private @Nullable Replanning reservations;

    /** Of the timetable, for what had not started when it was made. */
    private Timetable dispatch = new Timetable(new int[0]);

    private final IntArrayList running = new IntArrayList();
    private int dueAt;
    private int earlyEnds;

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
            policy.adopt(planned);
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
                        site.progress,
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
            running.removeIf(site.progress::hasFinished);
            if (keepsTimetable(finished)) {
                return follow();
            }
            timetable = null;
            reservations = ReservationPolicy.takingOver(project, site.progress, site.planned, ranks);
        }
        Decision reserved = reservations.decide(time, finished);
        return reserved.failure().isEmpty() || !adopts(lastResort()) ? reserved : follow();
    }

    /** As it is, or with an early end put to use, or made anew for the same bounds. */
    private boolean keepsTimetable(int[] finished) {
        Progress progress = site.progress;
        boolean isSmall = project.size() <= MAX_TO_SOLVE;
        if (timetable == null
                || progress.now() > dueAt
                || progress.now() >= nextOverrun()
                || !Arrays.stream(finished).allMatch(one -> site.planned.held(one, progress.duration(one, 0)))) {
            return isSmall && SafeTimetable.suits(project) && adopts(solved(0, repair));
        }
        boolean hasGained = Arrays.stream(finished)
                .anyMatch(one -> progress.duration(one, 0) < site.planned.caps()[one]);
        if (isSmall && hasGained && ++earlyEnds % Math.ceil(Math.pow(project.size() / EVERY_END_UP_TO, 2)) == 0) {
            solved(0, AT_AN_EVENT).ifPresent(this::adopt);
        }
        return true;
    }

    private int nextOverrun() {
        int first = Decision.NEVER;
        for (int index = 0; index < running.size(); index++) {
            int activity = running.get(index);
            first = Math.min(
                    first,
                    site.progress.start(activity) + Math.max(1, site.planned.caps()[activity]));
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

    private boolean adopts(Optional<SafeTimetable> found) {
        found.ifPresent(this::adopt);
        return found.isPresent();
    }

    private void adopt(SafeTimetable found) {
        Progress progress = site.progress;
        timetable = found;
        reservations = null;
        ranks = found.starts();
        site.planned = found.bounds().copy();
        dispatch = new Timetable(IntStream.range(0, ranks.length)
                .map(activity -> progress.hasStarted(activity) ? -1 : ranks[activity])
                .toArray());
        running.clear();
        IntStream.range(0, ranks.length).filter(progress::isRunning).forEach(running::add);
    }

    private Decision follow() {
        Decision due = site.progress.apply(dispatch.decide(site.progress.now(), new int[0]));
        dueAt = due.wakeAt();
        running.addAll(due.starts());
        return Decision.start(due.starts(), Math.min(dueAt, nextOverrun()));
    }

    @Override
    public OptionalDouble guarantee(Progress reported) {
        return reservations != null
                ? reservations.guarantee(reported)
                : OptionalDouble.of(site.planned.guarantee(project, reported));
    }
}
