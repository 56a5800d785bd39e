package org.maxlag.method.lookahead;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.graph.Sorting;
import org.maxlag.method.CriticalPath;
import org.maxlag.method.Durations;
import org.maxlag.method.PriorityList;
import org.maxlag.project.Activity;
import org.maxlag.project.Derived;
import org.maxlag.project.Lag;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Meter;

/** Makes the priority list of a plan: a first one from a schedule or from the critical path, and then a better one. */
public final class PriorityPlanner {
    /** In places. The last is about as far as a run looks. */
    private static final int[] LEEWAYS = {0, 3, 6, 12, 24, 768};

    /** Tuning can learn where to wait only under a leeway as small as its shifts. */
    private static final int[] LEEWAYS_TO_LEARN = {6, 12};

    /** It gets one of those if that costs no more than this share at first. */
    private static final double WORTH_LEARNING = 0.02;

    private static final int MAX_SCENARIOS = 48;
    private static final int MIN_SCENARIOS = 4;

    /** Justifying ends after so many rounds without a gain, or when it has had this share of the budget that is left. */
    private static final int PATIENCE = 6;

    private static final double JUSTIFYING_SHARE = 0.3;

    /** A simulation, per activity, in a meter's steps. */
    private static final int STEPS_PER_ACTIVITY = 15;

    /** There are as many scenarios as let the budget pay for so many simulations of each. */
    private static final int TRIALS = 300;

    /** The least share of the tuning that goes into testing its result. */
    private static final double RACE_SHARE = 0.03;

    private record Rated(PriorityList priorities, double cost) {}

    private final Project project;
    private final Durations source;
    private final Outlook outlook;
    private final Meter meter;
    private final List<int[]> scenarios = new ArrayList<>();

    /** No activity that takes time may need more of a resource than there is. */
    public PriorityPlanner(Project project, Durations source, long seed, Meter meter) {
        this.project = project;
        this.source = source;
        this.meter = meter;
        outlook = new Outlook(project, new int[project.size()], source, seed);
    }

    /** A schedule for some durations by the priorities of the critical path. It keeps the lags that are waited for, and maybe no others. */
    public int[] schedule(int[] durations) {
        outlook.simulation.run(new PriorityList(byLatestEnds(), PriorityList.LIMIT), durations);
        return outlook.simulation.starts.clone();
    }

    /**
     * A priority list, if a run by it keeps every lag in simulation and does better than an order.
     *
     * @param caps the longest durations that have to be coped with
     * @param order gives the starts under the order in each of some scenarios
     */
    public Optional<PriorityList> betterThan(Function<List<int[]>, int[][]> order, int[] caps) {
        int[] ordered = ranks(order.apply(List.of(source.means(project)))[0]);
        int[] urgent = byLatestEnds();
        if (Stream.of(new PriorityList(ordered, 0), new PriorityList(urgent, PriorityList.LIMIT))
                .noneMatch(priorities -> keepsLags(priorities, caps))) {
            return Optional.empty();
        }
        long affordable = meter.remainingSteps() / ((long) TRIALS * STEPS_PER_ACTIVITY * project.size());
        while (scenarios.size() < Math.max(MIN_SCENARIOS, Math.min(MAX_SCENARIOS, affordable))) {
            outlook.draw(meter);
            scenarios.add(outlook.scenario.clone());
        }
        Rated first = Stream.of(withBestLeeway(ordered), justified(ordered), justified(urgent))
                .min(Comparator.comparingDouble(Rated::cost))
                .orElseThrow();
        return Optional.of(first.priorities)
                .filter(priorities -> first.cost < meanCost(order.apply(scenarios)) && keepsLags(priorities, caps));
    }

    private double meanCost(int[][] starts) {
        return IntStream.range(0, starts.length)
                .mapToLong(index -> outlook.costOf(IntStream.range(0, project.size())
                        .map(activity -> starts[index][activity] + scenarios.get(index)[activity])
                        .toArray()))
                .average()
                .orElseThrow();
    }

    private boolean keepsLags(PriorityList priorities, int[] durations) {
        outlook.simulation.run(priorities, durations);
        return outlook.missed() == 0;
    }

    /** A list that is no worse in simulation. */
    public PriorityList tuned(PriorityList first) {
        double cost = rated(first).cost;
        int leeway = Arrays.stream(LEEWAYS_TO_LEARN)
                .map(places -> places * PriorityList.STEP)
                .filter(less -> less < first.leeway() && !meter.isSpent())
                .filter(less -> rated(new PriorityList(first.places(), less)).cost <= cost * (1 + WORTH_LEARNING))
                .findFirst()
                .orElse(first.leeway());
        PriorityList tuned = new PriorityList(first.places().clone(), leeway);
        double forRace =
                3.0 * Race.MIN_SCENARIOS * STEPS_PER_ACTIVITY * project.size() / Math.max(1, meter.remainingSteps());
        new Tuning(outlook)
                .improve(tuned, meter.share(Math.max(0, 1 - Math.max(RACE_SHARE, forRace))), Tuning.Effort.OFFLINE);
        return Race.winner(outlook, new Race.Option(first), List.of(new Race.Option(tuned)), meter)
                .priorities();
    }

    private int[] byLatestEnds() {
        return ranks(CriticalPath.latestEnds(project, source.means(project)));
    }

    private static int[] ranks(int[] keys) {
        return Arrays.stream(Sorting.ranks(keys))
                .map(rank -> rank * PriorityList.STEP)
                .toArray();
    }

    private Rated withBestLeeway(int[] places) {
        return Arrays.stream(LEEWAYS)
                .filter(leeway -> leeway == 0 || !meter.isSpent())
                .mapToObj(leeway -> rated(new PriorityList(places, leeway * PriorityList.STEP)))
                .min(Comparator.comparingDouble(Rated::cost))
                .orElseThrow();
    }

    /** A list under which a lag is missed is worse than any other. */
    private Rated rated(PriorityList priorities) {
        double sum = 0;
        for (int[] scenario : scenarios) {
            sum += keepsLags(priorities, scenario) ? outlook.costOf(outlook.simulation.ends) : Double.POSITIVE_INFINITY;
        }
        meter.charge(outlook.simulation.steps);
        outlook.simulation.steps = 0;
        return new Rated(priorities, sum / scenarios.size());
    }

    /** Runs each scenario forwards and then backwards from its end, and takes the mean starts of the latter as the next places. */
    private Rated justified(int[] places) {
        int leeway = LEEWAYS[LEEWAYS.length - 1] * PriorityList.STEP;
        Rated last = rated(new PriorityList(places, leeway));
        Rated best = last;
        Simulation backwards = new Simulation(mirrored());
        Meter share = meter.share(JUSTIFYING_SHARE);
        for (int idle = 0; idle < PATIENCE && !share.isSpent(); idle = last.equals(best) ? 0 : idle + 1) {
            double[] means = new double[places.length];
            for (int[] scenario : scenarios) {
                outlook.simulation.run(last.priorities, scenario);
                backwards.run(
                        new PriorityList(
                                ranks(Arrays.stream(outlook.simulation.ends)
                                        .map(end -> -end)
                                        .toArray()),
                                leeway),
                        scenario);
                Arrays.setAll(
                        means, activity -> means[activity] - (double) backwards.ends[activity] / scenarios.size());
            }
            // For the sorting, and for the run forwards that rates the result.
            share.charge(backwards.steps + 2L * STEPS_PER_ACTIVITY * places.length * scenarios.size());
            backwards.steps = 0;
            double fineness =
                    Derived.MAX_TIME / Math.max(1, -Arrays.stream(means).min().orElseThrow());
            last = rated(new PriorityList(
                    ranks(Arrays.stream(means)
                            .mapToInt(mean -> (int) Math.round(mean * fineness))
                            .toArray()),
                    leeway));
            best = last.cost < best.cost ? last : best;
        }
        return best;
    }

    /** With time running backwards. A lag from a start is taken at the mean durations. */
    private Project mirrored() {
        int[] means = source.means(project);
        return Derived.project(
                project.resources().stream()
                        .map(resource -> resource.withChangeovers(resource.changeovers().stream()
                                .map(own -> new Resource.Changeover(own.to(), own.from(), own.time()))
                                .toList()))
                        .toList(),
                project.activities().stream()
                        .map(activity -> activity.withDates(0, Activity.NO_DEADLINE))
                        .toList(),
                outlook.situation.precedences.waitedFor.stream()
                        .map(lag -> lag.fromAnchor() == Lag.Anchor.END
                                ? Lag.endToStart(lag.to(), lag.from(), lag.minimum())
                                : Lag.startToStart(
                                        lag.to(),
                                        lag.from(),
                                        Math.max(0, lag.minimum() + means[lag.to()] - means[lag.from()])))
                        .toList(),
                Objective.MAKESPAN);
    }
}
