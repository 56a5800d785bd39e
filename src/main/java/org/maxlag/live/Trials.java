package org.maxlag.live;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Simulator;
import org.maxlag.internal.Jobs;
import org.maxlag.internal.ProgressListener;
import org.maxlag.method.Deliberating;
import org.maxlag.method.OrderDriven;
import org.maxlag.method.Plan;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;
import org.maxlag.solver.Meter;

/** Runs a plan on samples of the project's own distributions, for as long as the time lasts. */
final class Trials {
    private static final int LANES = 32;
    private static final String OUT_OF_TIME = "out of time";

    /** One run; with a failure its figures are NaN, and no activity is critical or on time. */
    record Trial(int[] durations, String failure, double makespan, double objective, BitSet critical, BitSet onTime) {}

    private final Project project;
    private final Plan plan;
    private final Meter meter;
    /** The order to run in batches: one that copes with every duration, so that the policy never has to leave it. */
    private final @Nullable OrderDriven order;

    private final boolean skipsReplanning;
    private final Criticality criticality;

    /** @param workPerRun if a first run of the live policy takes more, the runs go without its re-planning */
    Trials(Project project, Plan plan, Meter meter, double workPerRun) {
        this.project = project;
        this.meter = meter;
        criticality = new Criticality(project);
        Policy live = plan.newPolicy();
        skipsReplanning = live instanceof Deliberating own && own.replans() && !isAffordable(own, workPerRun);
        this.plan = skipsReplanning || (live instanceof Deliberating own && !own.replans())
                ? Plan.of(plan.outline(), () -> ((Deliberating) plan.newPolicy()).withoutReplanning())
                : plan;
        order = this.plan.newPolicy() instanceof OrderDriven driven && driven.network().isCertain ? driven : null;
    }

    private boolean isAffordable(Deliberating policy, double work) {
        Policy stopping =
                (time, finished) -> policy.work() > work ? Decision.giveUp(OUT_OF_TIME) : policy.decide(time, finished);
        Simulator.run(project, () -> stopping, project.durations(duration -> duration.quantile(0.5)));
        return policy.work() <= work;
    }

    boolean skipsReplanning() {
        return skipsReplanning;
    }

    /** The runs up to the first that was cut off, so that quick ones are not favoured. They do not depend on the threads. */
    List<Trial> run(int wanted, long seed, int jobs, ProgressListener progress) {
        // Another stream than the one that the method draws its own scenarios from.
        long[] seeds = new SplittableRandom(seed).split().longs(wanted).toArray();
        AtomicReferenceArray<Trial> trials = new AtomicReferenceArray<>(wanted);
        int chunk = order == null ? 1 : LANES;
        progress.begin(0, wanted);
        Jobs.forEachIndex((wanted + chunk - 1) / chunk, jobs, index -> {
            int first = index * chunk;
            if (index > 0 && meter.isSpent()) {
                return;
            }
            List<int[]> scenarios = Arrays.stream(seeds, first, Math.min(wanted, first + chunk))
                    .mapToObj(SplittableRandom::new)
                    .map(random -> project.durations(duration -> duration.sample(random)))
                    .toList();
            List<Trial> done = order == null ? simulate(scenarios.get(0)) : inBatch(order, scenarios);
            for (int lane = 0; lane < done.size(); lane++) {
                trials.set(first + lane, done.get(lane));
                progress.step("simulated runs");
            }
        });
        return IntStream.range(0, wanted)
                .mapToObj(trials::get)
                .takeWhile(Objects::nonNull)
                .toList();
    }

    private List<Trial> simulate(int[] durations) {
        GuardedPolicy guard = new GuardedPolicy(project, plan, plan.outline().starts());
        Policy guarded = (time, finished) -> {
            if (meter.isSpent()) {
                return Decision.giveUp(OUT_OF_TIME);
            }
            guard.advance(time, finished);
            guard.decide(finished, false);
            return guard.failure(false)
                    .map(failure -> Decision.giveUp(failure.kind()))
                    .orElseGet(guard::lastDecision);
        };
        Simulator.Outcome outcome = Simulator.run(project, () -> guarded, durations);
        return outcome.failure().equals(OUT_OF_TIME)
                ? List.of()
                : List.of(trial(outcome.starts(), durations, guard.failure(false)));
    }

    private List<Trial> inBatch(OrderDriven driven, List<int[]> scenarios) {
        int[][] starts = driven.network().starts(driven.form(), scenarios);
        return IntStream.range(0, starts.length)
                .mapToObj(lane -> trial(starts[lane], scenarios.get(lane), Optional.empty()))
                .toList();
    }

    /** Judged as a live run is. */
    private Trial trial(int[] starts, int[] durations, Optional<Failure> onTheWay) {
        String failure = onTheWay.or(() -> Failure.ofWholeRun(project, starts, durations))
                .map(Failure::kind)
                .orElse("");
        if (!failure.isEmpty()) {
            return new Trial(durations, failure, Double.NaN, Double.NaN, new BitSet(), new BitSet());
        }
        BitSet onTime = new BitSet();
        IntStream.range(0, starts.length)
                .filter(activity -> project.activity(activity).hasDueDate()
                        && starts[activity] + durations[activity]
                                <= project.activity(activity).due())
                .forEach(onTime::set);
        return new Trial(
                durations,
                failure,
                Validator.makespan(starts, durations),
                (double) Validator.objective(project, starts, durations),
                criticality.of(starts, durations),
                onTime);
    }
}
