package org.maxlag.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.solver.Solution;
import org.maxlag.view.Chart;

/** The two figures of the backends on one set; {@code solvers} holds each backend's trials. */
record SolverCurves(Map<String, List<SolverTrial>> solvers, BestKnown best) {
    private static final int POINTS = 40;
    private static final double FIRST_MOMENT = 1e-3;

    /** The mean gap over time. */
    Chart anytime() {
        double last = 1.01 * trials().mapToDouble(SolverTrial::seconds).reduce(FIRST_MOMENT, Math::max);
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        solvers.forEach((solver, own) -> curves.put(
                solver,
                IntStream.rangeClosed(0, POINTS)
                        .mapToDouble(step -> FIRST_MOMENT * Math.pow(last / FIRST_MOMENT, (double) step / POINTS))
                        .mapToObj(time -> new double[] {time, 100 * meanGapAt(time, own)})
                        .filter(point -> Double.isFinite(point[1]))
                        .toList()));
        return Chart.curves("Anytime behaviour", "seconds", "mean gap, %", curves, "logX", "steps");
    }

    private double meanGapAt(double time, List<SolverTrial> own) {
        return own.stream()
                .filter(best::exists)
                .mapToDouble(trial -> best.gap(trial, trial.makespanAt(time)))
                .average()
                .orElse(Double.NaN);
    }

    /** The share of instances that are settled within a factor of the fastest backend's time. */
    Chart profile() {
        ObjectDoubleHashMap<String> fastest = new ObjectDoubleHashMap<>();
        trials().forEach(trial -> fastest.updateValue(
                trial.instance().label(), Double.POSITIVE_INFINITY, known -> Math.min(known, timeToBest(trial))));
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        solvers.forEach((solver, own) -> {
            double[] factors = own.stream()
                    .mapToDouble(trial ->
                            timeToBest(trial) / fastest.get(trial.instance().label()))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            curves.put(
                    solver,
                    IntStream.range(0, factors.length)
                            .mapToObj(index -> new double[] {factors[index], (index + 1.0) / own.size()})
                            .toList());
        });
        return Chart.curves(
                "Performance profile", "factor of the fastest", "share of instances", curves, "logX", "steps");
    }

    private double timeToBest(SolverTrial trial) {
        double seconds = trial.solution().status() == Solution.Status.INFEASIBLE
                ? trial.seconds()
                : trial.improvements().stream()
                        .filter(found -> found.makespan() <= best.of(trial))
                        .mapToDouble(SolverTrial.Improvement::seconds)
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
        return Math.max(FIRST_MOMENT, seconds);
    }

    private Stream<SolverTrial> trials() {
        return solvers.values().stream().flatMap(List::stream);
    }
}
