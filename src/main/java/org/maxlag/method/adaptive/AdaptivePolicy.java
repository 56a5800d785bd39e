package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Chaining;
import org.maxlag.method.OrderDriven;
import org.maxlag.method.Planning;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.method.Replanning;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.temporal.Dispatchable;

/**
 * Dispatches a controllable order, and looks for a better one at each finish and overrun. While every duration stays
 * within the bounds, a new plan is controllable under bounds at least as wide, so the guarantee is never given up.
 */
final class AdaptivePolicy implements Replanning, OrderDriven {
    private static final int[] NOTHING = {};
    /** The quantiles that a repair by the solver tries in turn. */
    private static final double[] REPAIR_QUANTILES = {0.7, 0.35, 0};

    private static final double[] TAKE_OVER_QUANTILES = {1, 0.7, 0.35, 0};

    private final Planning planning;
    private SearchSpace space;
    private Project project;
    private Progress progress;
    private Candidate plan;
    private Policy dispatch;
    private int dueAt;
    /** Whether there is news that {@link #plan} does not know of. */
    private boolean isOutdated;

    AdaptivePolicy(SearchSpace space, Planning planning, Candidate plan) {
        this.space = space;
        this.planning = planning;
        this.plan = plan;
        project = space.project;
        progress = new Progress(project.size());
        dispatch = plan.network().policy(plan.form());
    }

    @Override
    public ProjectNetwork network() {
        return plan.network();
    }

    @Override
    public Dispatchable form() {
        return plan.form();
    }

    @Override
    public boolean replans() {
        return planning.value(Adaptive.REPLAN) == 1;
    }

    @Override
    public OptionalDouble guarantee(Progress reported) {
        return OptionalDouble.of(plan.bounds().guarantee(project, reported));
    }

    /** An order cannot keep clear of an outage, so one that is not over hands the run to reservations. */
    @Override
    public Replanning informed(Project known, Progress happened) {
        if (known.resources().stream()
                .flatMap(resource -> resource.outages().stream())
                .anyMatch(outage -> outage.to() > happened.now())) {
            return plan.handedOver(known, happened);
        }
        if (!known.activities().equals(project.activities())) {
            project = known.withoutOutages();
            space = new SearchSpace(project, planning.seed());
        }
        progress = happened;
        isOutdated = true;
        return this;
    }

    @Override
    public Decision decide(int time, int[] finished) {
        progress.advance(time, finished);

        boolean news =
                Arrays.stream(finished).anyMatch(activity -> plan.bounds().caps()[activity] > 0);
        boolean offPlan = isOutdated || plan.isLeft(progress, finished, dueAt, nextOverrun());
        if (!offPlan && IntStream.range(0, project.size()).allMatch(progress::hasStarted)) {
            dueAt = Decision.NEVER;
            return Decision.start(NOTHING, Decision.NEVER);
        }
        if (!offPlan && !(replans() && news)) {
            return answer(dispatch.decide(time, finished));
        }
        Meter meter = planning.offline()
                .withAmount(planning.value(Adaptive.EVENT_BUDGET))
                .start();
        OrderSearch search = new OrderSearch(space, progress, planning.seed());
        Bounds bounds = isOutdated ? plan.bounds().revised(plan.network().project, project) : plan.bounds();
        // A revision can give a duration, and so a need for units, to an activity that had none.
        Optional<Candidate> next = Optional.of(plan.order())
                .filter(order -> !isOutdated || Chaining.isComplete(project, order.handovers()))
                .flatMap(order ->
                        search.under(order, bounds).or(() -> search.leastRisky(order, bounds, meter.share(0.5))))
                .or(() -> solveAnew(search, meter, isOutdated ? TAKE_OVER_QUANTILES : REPAIR_QUANTILES));
        isOutdated = false;
        if (next.isEmpty()) {
            return Decision.giveUp("overrun");
        }
        plan = search.widen(next.get(), meter.share(0.5));
        if (replans()) {
            plan = search.improve(search.consult(plan, planning, meter.share(0.5)), meter, OrderSearch.Effort.ONLINE);
        }
        dispatch = plan.network().policy(plan.form());
        return answer(dispatch.decide(time, NOTHING));
    }

    private Decision answer(Decision decision) {
        progress.apply(decision);
        dueAt = decision.wakeAt();
        return Decision.start(decision.starts(), Math.min(dueAt, nextOverrun()));
    }

    /** The first time at which a running activity that may outlast its cap reaches it. */
    private int nextOverrun() {
        int first = Decision.NEVER;
        for (int activity : plan.network().linked) {
            int cap = plan.bounds().caps()[activity];
            if (progress.isRunning(activity)
                    && cap < project.activity(activity).duration().max()) {
                first = Math.min(first, progress.start(activity) + cap);
            }
        }
        return first;
    }

    /** Any order that the solver finds, for the first quantile at which it does. */
    private Optional<Candidate> solveAnew(OrderSearch search, Meter meter, double[] quantiles) {
        Optional<Candidate> repaired = Optional.empty();
        for (int index = 0; index < quantiles.length && repaired.isEmpty(); index++) {
            double gamma = quantiles[index];
            int[] durations = project.durations(duration -> Bounds.chainable(duration, duration.quantile(gamma)));
            Arrays.setAll(durations, activity -> progress.duration(activity, durations[activity]));
            int[] starts = progress.starts();
            Solution solution = planning.solver()
                    .solve(SolveRequest.of(project, durations, planning.repair())
                            .withFixedStarts(starts, progress.now())
                            .withWarmStart(Arrays.stream(starts)
                                    .map(start -> start < 0 ? progress.now() : start)
                                    .toArray())
                            .withSeed(planning.seed()));
            if (solution.hasSchedule()) {
                PartialOrder order = PartialOrder.of(
                        project, solution.starts(), Chaining.firstFree(project, solution.starts(), durations));
                repaired = search.leastRisky(order, new Bounds(project.durations(Distribution::min), durations), meter);
            }
        }
        return repaired;
    }
}
