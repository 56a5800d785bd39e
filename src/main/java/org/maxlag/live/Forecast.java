package org.maxlag.live;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.maxlag.execution.Simulator;
import org.maxlag.internal.Jobs;
import org.maxlag.internal.ProgressListener;
import org.maxlag.method.Outline;
import org.maxlag.method.Plan;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/**
 * A plan simulated on samples of the project's own distributions.
 *
 * @param makespans of the runs that succeeded, in rising order
 * @param causes how many runs failed for each cause
 * @param threats the uncertain activities, the most threatening first
 */
public record Forecast(int runs, double[] makespans, ObjectIntMap<String> causes, List<Threat> threats) {
    /**
     * What one activity's uncertainty does to the plan.
     *
     * @param outsideBounds the chance that it leaves the range that the plan guarantees; NaN without a guarantee
     * @param onFailure the correlation of its duration with failure, or NaN
     * @param onMakespan the correlation of its duration with the makespan, or NaN
     */
    public record Threat(int activity, double outsideBounds, double onFailure, double onMakespan) {}

    /** Simulates so many runs on so many threads; the result does not depend on the threads. */
    public static Forecast of(Project project, Plan plan, int runs, long seed, int jobs, ProgressListener progress) {
        // Another stream than the one that the method draws its own scenarios from.
        SplittableRandom random = new SplittableRandom(seed).split();
        int[][] durations = new int[runs][];
        Arrays.setAll(durations, run -> project.durations(duration -> duration.sample(random)));
        double[] makespans = new double[runs];
        double[] failed = new double[runs];
        ObjectIntHashMap<String> causes = new ObjectIntHashMap<>();
        progress.begin(0, runs);
        Jobs.forEachIndex(runs, jobs, run -> {
            Simulator.Outcome outcome = Simulator.run(project, plan::newPolicy, durations[run]);
            makespans[run] = outcome.isFeasible() ? Validator.makespan(outcome.starts(), durations[run]) : Double.NaN;
            if (!outcome.isFeasible()) {
                failed[run] = 1;
                synchronized (causes) {
                    causes.addToValue(outcome.failure(), 1);
                }
            }
            progress.step("simulated runs");
        });
        Outline outline = plan.outline();
        List<Threat> threats = IntStream.range(0, project.size())
                .filter(activity -> !project.activity(activity).duration().isFixed())
                .mapToObj(activity -> new Threat(
                        activity,
                        outline.isGuaranteed() ? 1 - outline.chanceWithin(project, activity) : Double.NaN,
                        correlation(durations, activity, failed),
                        correlation(durations, activity, makespans)))
                .sorted(Comparator.comparingDouble((Threat threat) -> -size(threat.outsideBounds()))
                        .thenComparingDouble(threat -> -size(threat.onFailure()) - size(threat.onMakespan())))
                .toList();
        return new Forecast(
                runs, Arrays.stream(makespans).filter(Double::isFinite).sorted().toArray(), causes, threats);
    }

    private static double size(double value) {
        return Double.isNaN(value) ? 0 : Math.abs(value);
    }

    private static double correlation(int[][] durations, int activity, double[] outcomes) {
        SimpleRegression regression = new SimpleRegression();
        for (int run = 0; run < outcomes.length; run++) {
            if (!Double.isNaN(outcomes[run])) {
                regression.addData(durations[run][activity], outcomes[run]);
            }
        }
        return regression.getR();
    }

    /** The share of runs that met every constraint. */
    public double successRate() {
        return (double) makespans.length / runs;
    }

    /** The makespan that this share of the successful runs stays within; NaN if there are none. */
    public double quantile(double share) {
        return makespans.length == 0
                ? Double.NaN
                : makespans[Math.max(0, (int) Math.ceil(share * makespans.length) - 1)];
    }
}
