package org.maxlag.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.project.Derived;
import org.maxlag.project.Project;

/**
 * What a {@link Solver} is asked: one start per activity that meets every lag and date in every scenario, and every
 * capacity and set-up in all but {@link #waivers()} of them. Immutable; the arrays that it is given or gives must not be changed.
 */
public final class SolveRequest {
    /** In {@link #fixedStarts()}: the solver decides. */
    public static final int FREE = -1;

    private final Project project;
    private final List<int[]> scenarios;
    private final Budget budget;
    private int[] fixedStarts;
    private int earliest;
    private int @Nullable [] warmStart;
    private int @Nullable [] warmModes;
    private int waivers;
    private long seed;
    private int threads = 1;
    private boolean isBare;
    private DoubleConsumer listener = makespan -> {};
    private DoubleConsumer boundListener = bound -> {};
    private ObjLongConsumer<Solver.Count> counter = (kind, amount) -> {};

    private SolveRequest(Project project, List<int[]> scenarios, Budget budget) {
        this.project = project;
        this.scenarios = List.copyOf(scenarios);
        this.budget = budget;
        fixedStarts = new int[project.size()];
        Arrays.fill(fixedStarts, FREE);
    }

    /** A request with one duration per activity, or per mode as {@link Project#durations} lists them. */
    public static SolveRequest of(Project project, int[] durations, Budget budget) {
        return of(project, List.of(durations), budget);
    }

    /** A request with one or more scenarios. */
    public static SolveRequest of(Project project, List<int[]> scenarios, Budget budget) {
        SolveRequest request = new SolveRequest(project, scenarios, budget);
        if (scenarios.isEmpty()) {
            throw new IllegalArgumentException("a request needs a scenario");
        }
        scenarios.forEach(durations -> checkTimes(durations, project.modeCount(), 0));
        return request;
    }

    /** Fixes the starts that are not {@link #FREE}, and lets all others start at {@code earliestStart} or later. */
    public SolveRequest withFixedStarts(int[] starts, int earliestStart) {
        checkTimes(starts, project.size(), FREE);
        return changed(copy -> {
            copy.fixedStarts = starts.clone();
            copy.earliest = earliestStart;
        });
    }

    /** A schedule to start from. It need not be feasible; if it is, the answer is no worse. */
    public SolveRequest withWarmStart(int[] starts) {
        checkTimes(starts, project.size(), 0);
        return changed(copy -> {
            copy.warmStart = starts.clone();
            copy.warmModes = null;
        });
    }

    /** The same with the modes of that schedule, counted from 0. Without them, a backend first looks for modes that fit the starts. */
    public SolveRequest withWarmStart(int[] starts, int[] modes) {
        if (modes.length != project.size()
                || IntStream.range(0, modes.length)
                        .anyMatch(activity -> modes[activity] < 0
                                || modes[activity] >= project.activity(activity).modeCount())) {
            throw new IllegalArgumentException(
                    "expected one of its modes for each of the %d activities".formatted(project.size()));
        }
        return withWarmStart(starts).changed(copy -> copy.warmModes = modes.clone());
    }

    /** Lets this many scenarios, fewer than all, break capacities and set-up times. */
    public SolveRequest withWaivers(int count) {
        Objects.checkIndex(count, scenarios.size());
        return changed(copy -> copy.waivers = count);
    }

    /** The seed of every random choice. */
    public SolveRequest withSeed(long value) {
        return changed(copy -> copy.seed = value);
    }

    /** The threads that a backend may use if it can; the default is 1. */
    public SolveRequest withThreads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a solver needs at least 1 thread");
        }
        return changed(copy -> copy.threads = count);
    }

    /** Hears the objective, by default the makespan, of each better schedule as it is found, possibly on another thread. */
    public SolveRequest withListener(DoubleConsumer onBetterMakespan) {
        return changed(copy -> copy.listener = onBetterMakespan);
    }

    /** Hears each better lower bound as it is proved, possibly on another thread. */
    public SolveRequest withBoundListener(DoubleConsumer onBetterBound) {
        return changed(copy -> copy.boundListener = onBetterBound);
    }

    SolveRequest bare() {
        return changed(copy -> copy.isBare = true);
    }

    boolean isBare() {
        return isBare;
    }

    /** Hears how much a search has done, in amounts that add up, possibly on another thread. */
    public SolveRequest withCounter(ObjLongConsumer<Solver.Count> onWork) {
        return changed(copy -> copy.counter = onWork);
    }

    /** The same request for a project with modes, with those chosen. */
    public SolveRequest in(int[] modes) {
        return about(
                project.in(modes),
                scenarios.stream()
                        .map(scenario -> project.durationsIn(modes, scenario))
                        .toList());
    }

    SolveRequest about(Project other, List<int[]> durations) {
        return changed(of(other, durations, budget), copy -> copy.warmModes = null);
    }

    private SolveRequest changed(Consumer<SolveRequest> change) {
        return changed(new SolveRequest(project, scenarios, budget), change);
    }

    private SolveRequest changed(SolveRequest copy, Consumer<SolveRequest> change) {
        copy.fixedStarts = fixedStarts;
        copy.earliest = earliest;
        copy.warmStart = warmStart;
        copy.warmModes = warmModes;
        copy.waivers = waivers;
        copy.seed = seed;
        copy.threads = threads;
        copy.isBare = isBare;
        copy.listener = listener;
        copy.boundListener = boundListener;
        copy.counter = counter;
        change.accept(copy);
        return copy;
    }

    private static void checkTimes(int[] times, int count, int least) {
        boolean inRange = Arrays.stream(times).allMatch(time -> time >= least && time <= Derived.MAX_TIME);
        if (times.length != count || !inRange) {
            throw new IllegalArgumentException(
                    "expected %d times between %d and %d".formatted(count, least, Derived.MAX_TIME));
        }
    }

    /** The project; its own duration distributions play no part. */
    public Project project() {
        return project;
    }

    /** The durations of each scenario. */
    public List<int[]> scenarios() {
        return scenarios;
    }

    /** The effort allowed. */
    public Budget budget() {
        return budget;
    }

    /** Each activity's fixed start, or {@link #FREE}. */
    public int[] fixedStarts() {
        return fixedStarts;
    }

    /** The earliest start of what is not fixed. */
    public int earliest() {
        return earliest;
    }

    /** The schedule to start from, if any. */
    public Optional<int[]> warmStart() {
        return Optional.ofNullable(warmStart);
    }

    /** The modes of the schedule to start from, if they were given. */
    public Optional<int[]> warmModes() {
        return Optional.ofNullable(warmModes);
    }

    /** How many scenarios may break capacities and set-up times. */
    public int waivers() {
        return waivers;
    }

    /** The seed of every random choice. */
    public long seed() {
        return seed;
    }

    /** The threads that a backend may use. */
    public int threads() {
        return threads;
    }

    /** To be told the objective of each better schedule. */
    public DoubleConsumer listener() {
        return listener;
    }

    /** To be told each better lower bound. */
    public DoubleConsumer boundListener() {
        return boundListener;
    }

    /** To be told how much a search has done. */
    public ObjLongConsumer<Solver.Count> counter() {
        return counter;
    }
}
