package org.maxlag.method;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.maxlag.graph.Sorting;
import org.maxlag.packing.Structures;
import org.maxlag.project.Derived;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.solver.SolvableModel;
import org.maxlag.solver.Solver;

/**
 * What each mode costs of a method's guarantee. Risk arises within a cycle structure, or among all that leads to a
 * deadline, so the method plans each such group alone, briefly, in one choice of modes after another. A mode's
 * <em>risk</em> is how much the log of that guarantee falls if the group's safest choice is changed to it.
 */
final class ModeRisks {
    /** Risk counts in whole units: a tenth of a percent of the guarantee is about one. */
    private static final double UNITS_PER_LOG = 1_000;

    /** No mode has more risk, so that the sum over all activities stays a small number. */
    private static final int MAX_RISK = 40_000;

    /** Less safe than any plan. */
    private static final Probe NO_PLAN = new Probe(-1e9, new int[0]);

    private static final double WORK_PER_ACTIVITY = 0.0005;

    /** So many plans are made whatever the meter says, so that a small project is safe under any limit. */
    private static final int FREE_PROBES = 100;

    /** The same for plans that add up to so many times the project, so that one of many small groups is, too. */
    private static final int FREE_PASSES = 8;

    /** So many choices are all tried. Beyond that, one mode is changed at a time. */
    private static final int FEW_CHOICES = 16;

    /** By activity and mode. */
    private final int[][] risks;

    /** By activity and mode, the longest duration that the group's plan copes with. */
    private final int[][] caps;

    private final Method method;
    private final Project project;
    private final Planning planning;
    private final Meter meter;
    private final Structures structures;
    private final List<int[]> groups;
    private final Solver exact = SolvableModel.create().backend();

    /** A plant has many batches that are alike. */
    private final Map<Project, Probe> probes = new HashMap<>();

    private final boolean hasObservedAtStake;

    private long probedActivities;

    /** False once the method has made a plan without one. */
    private boolean givesGuarantees = true;

    /**
     * @param safety the log of the guarantee
     * @param caps empty without a plan
     */
    private record Probe(double safety, int[] caps) {}

    /** @param scenario a duration for each mode, which stays where no plan says otherwise */
    ModeRisks(Method method, Project project, Planning planning, int[] scenario, Meter meter) {
        this.method = method;
        this.project = project;
        this.planning = planning;
        this.meter = meter;
        hasObservedAtStake = Guarantee.hasObservedAtStake(project);
        risks = new int[project.size()][];
        caps = new int[project.size()][];
        for (int activity = 0, first = 0; activity < risks.length; first += risks[activity++].length) {
            risks[activity] = new int[project.activity(activity).modeCount()];
            caps[activity] = Arrays.copyOfRange(scenario, first, first + risks[activity].length);
        }
        structures = new Structures(project.size(), project.lags(), lag -> false);
        groups = Structures.joinedByDeadlines(project).stream()
                .filter(group -> Arrays.stream(group).anyMatch(activity -> risks[activity].length > 1))
                .toList();
    }

    /** The log of the guarantee of some modes. */
    double safety(int[] modes) {
        return groups.stream()
                .mapToDouble(group -> probe(group, Sorting.gather(modes, group)).safety)
                .sum();
    }

    /** Learns the risks around the safest choice that is found near some modes. False if none is safer than those. */
    boolean learnNear(int[] modes) {
        int[] safest = safestNear(modes);
        if (Arrays.equals(safest, modes)) {
            return false;
        }
        learnAround(safest);
        return true;
    }

    /** The {@link #scenario} where no modes are known to have a schedule. */
    int[] safestScenario() {
        learnAround(safestNear(new int[project.size()]));
        return scenario();
    }

    private int[] safestNear(int[] modes) {
        int[] safest = modes.clone();
        groups.forEach(group -> Sorting.scatter(safestNear(group, Sorting.gather(modes, group)), group, safest));
        return safest;
    }

    private void learnAround(int[] safest) {
        for (int[] group : groups) {
            int[] choice = Sorting.gather(safest, group);
            double best = probe(group, choice).safety;
            for (int member = 0; member < group.length; member++) {
                int activity = group[member];
                for (int mode = 0; mode < risks[activity].length; mode++) {
                    Probe changed = probe(group, changed(choice, member, mode));
                    int risk = (int) Math.min(MAX_RISK, Math.ceil(UNITS_PER_LOG * (best - changed.safety)));
                    risks[activity][mode] = Math.max(risks[activity][mode], risk);
                    caps[activity][mode] = changed.caps.length > 0 ? changed.caps[member] : caps[activity][mode];
                }
            }
        }
    }

    private int[] safestNear(int[] group, int[] start) {
        // Where several modes leave no plan, no single change shows a gain.
        int[] best = safer(
                group, start, Arrays.stream(group).map(this::steadiestMode).toArray());
        long choices = Arrays.stream(group)
                .mapToLong(activity -> risks[activity].length)
                .reduce(1, (count, modes) -> Math.min(FEW_CHOICES + 1, count * modes));
        for (int number = 0; choices <= FEW_CHOICES && number < choices; number++) {
            best = safer(group, best, numbered(group, number));
        }
        for (int[] before = {}; !Arrays.equals(before, best); ) {
            before = best;
            for (int member = 0; member < group.length; member++) {
                for (int mode = 0; mode < risks[group[member]].length; mode++) {
                    best = safer(group, best, changed(best, member, mode));
                }
            }
        }
        return best;
    }

    private int steadiestMode(int activity) {
        IntUnaryOperator range = mode -> {
            Distribution duration = project.activity(activity).mode(mode).duration();
            return duration.max() - duration.min();
        };
        return IntStream.range(0, risks[activity].length)
                .reduce((one, other) -> range.applyAsInt(other) < range.applyAsInt(one) ? other : one)
                .orElseThrow();
    }

    /** The digits of the number are the modes. */
    private int[] numbered(int[] group, int number) {
        int[] choice = new int[group.length];
        for (int member = 0, rest = number; member < group.length; member++) {
            choice[member] = rest % risks[group[member]].length;
            rest /= risks[group[member]].length;
        }
        return choice;
    }

    private static int[] changed(int[] choice, int member, int mode) {
        int[] changed = choice.clone();
        changed[member] = mode;
        return changed;
    }

    private int[] safer(int[] group, int[] choice, int[] rival) {
        double safety = probe(group, choice).safety;
        return safety < 0 && probe(group, rival).safety > safety ? rival : choice;
    }

    private Probe probe(int[] group, int[] choice) {
        Project part = structures
                .among(group, project.resources(), activity -> Derived.nameless(project.activity(activity)))
                .in(choice);
        boolean isFree = probes.size() < FREE_PROBES || probedActivities < (long) FREE_PASSES * project.size();
        boolean mayPlan = givesGuarantees && (isFree || !meter.isSpent());
        return mayPlan ? probes.computeIfAbsent(part, this::plan) : probes.getOrDefault(part, NO_PLAN);
    }

    private Probe plan(Project part) {
        Budget brief = Budget.work(WORK_PER_ACTIVITY * part.size());
        meter.chargeUnits(brief.amount());
        probedActivities += part.size();
        Plan plan = method.plan(
                part,
                new Planning(exact, planning.model(), brief, planning.repair(), planning.seed(), planning.values()));
        boolean isGuaranteed = plan.outline() instanceof Outline.Guaranteed;
        givesGuarantees = isGuaranteed || !plan.failure().isEmpty();
        if (!isGuaranteed) {
            return NO_PLAN;
        }
        Guarantee guarantee = new Guarantee(part, Bounds.of(part, plan.outline()), hasObservedAtStake);
        double safety = IntStream.range(0, part.size())
                .mapToDouble(activity -> StrictMath.log(guarantee.of(activity, 0)))
                .sum();
        return safety > NO_PLAN.safety ? new Probe(safety, plan.outline().durations()) : NO_PLAN;
    }

    /** The sum of the risks of some modes. */
    long of(int[] modes) {
        return IntStream.range(0, modes.length)
                .mapToLong(activity -> risks[activity][modes[activity]])
                .sum();
    }

    /** The project with the risks as one more non-renewable resource. */
    Project within(int limit) {
        return Derived.withNonRenewable(project, risks, limit);
    }

    /** For which the safest modes are known to have a schedule, non-renewable resources aside. */
    int[] scenario() {
        return Arrays.stream(caps).flatMapToInt(Arrays::stream).toArray();
    }
}
