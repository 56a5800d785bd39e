package org.maxlag.report;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.report.Scores.Measure;
import org.maxlag.statistics.Comparison;
import org.maxlag.statistics.Estimate;
import org.maxlag.statistics.Tournament;

/** The backends on the open instances of one set, or of all. The instance is the unit: a backend's value on it is the mean over its seeds. */
final class Standings {
    /** The name of all sets together. */
    static final String ALL = "all sets";

    final String set;
    final List<String> solvers;

    /** Each with its trials by backend. */
    final List<Map<String, List<SolverTrial>>> instances;

    /** The number of instances that need no backend. */
    final int settled;

    final Scores scores;
    private final Map<Measure, Tournament> tournaments = new EnumMap<>(Measure.class);

    Standings(String set, List<SolverTrial> trials, Scores scores) {
        this.set = set;
        this.scores = scores;
        solvers = trials.stream().map(trial -> trial.key().solver()).distinct().toList();
        instances = grouped(trials.stream().filter(scores::isOpen).toList(), SolverTrial.Key::label).values().stream()
                .map(own -> grouped(own, SolverTrial.Key::solver))
                .toList();
        settled = grouped(trials, SolverTrial.Key::label).size() - instances.size();
    }

    /** In the order of their first trials. */
    static Map<String, List<SolverTrial>> grouped(List<SolverTrial> trials, Function<SolverTrial.Key, String> name) {
        return trials.stream()
                .collect(Collectors.groupingBy(
                        trial -> name.apply(trial.key()), LinkedHashMap::new, Collectors.toList()));
    }

    /** On all open instances. */
    List<SolverTrial> trialsOf(String solver) {
        return instances.stream()
                .flatMap(own -> own.getOrDefault(solver, List.of()).stream())
                .toList();
    }

    /** By instance; NaN where the backend has no trial. */
    double[] means(String solver, ToDoubleFunction<SolverTrial> value) {
        return instances.stream()
                .mapToDouble(own -> SolverSummary.mean(own.getOrDefault(solver, List.of()), value))
                .toArray();
    }

    double[] means(String solver, Measure measure) {
        return means(solver, trial -> scores.of(trial, measure));
    }

    double mean(String solver, Measure measure) {
        return meanOf(means(solver, measure));
    }

    static double meanOf(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
    }

    /** By instance, the standard deviation between seeds; NaN with fewer than two. */
    double[] spreads(String solver, Measure measure) {
        return instances.stream()
                .map(own -> own.getOrDefault(solver, List.of()))
                .mapToDouble(own -> own.size() < 2
                        ? Double.NaN
                        : Math.sqrt(StatUtils.variance(own.stream()
                                .mapToDouble(trial -> scores.of(trial, measure))
                                .toArray())))
                .toArray();
    }

    /** The root of the mean variance between seeds, over the instances and the given backends. */
    double spread(Measure measure, String... some) {
        return Math.sqrt(meanOf(Stream.of(some)
                .flatMapToDouble(solver -> Arrays.stream(spreads(solver, measure)))
                .map(spread -> spread * spread)
                .toArray()));
    }

    /** The mean if each instance got the backend that does best on it. */
    double bestOfAll(Function<String, double[]> values) {
        List<double[]> columns = solvers.stream().map(values).toList();
        return meanOf(IntStream.range(0, instances.size())
                .mapToDouble(instance -> columns.stream()
                        .mapToDouble(column -> column[instance])
                        .filter(Double::isFinite)
                        .min()
                        .orElse(Double.NaN))
                .toArray());
    }

    /** Every pair. Its test is {@link Comparison#holm}. */
    List<Comparison> pairs(Measure measure) {
        return tournaments
                .computeIfAbsent(measure, unused -> {
                    Map<String, double[]> values = new LinkedHashMap<>();
                    solvers.forEach(solver -> values.put(solver, means(solver, measure)));
                    return Tournament.of(
                            values, IntStream.rangeClosed(1, instances.size()).toArray());
                })
                .comparisons();
    }

    /** The first backend's value less the second's, on the instances that both were run on. */
    Estimate difference(String first, String second, Measure measure) {
        double[] own = means(first, measure);
        double[] other = means(second, measure);
        Arrays.setAll(own, instance -> own[instance] - other[instance]);
        return Estimate.ofMean(own);
    }
}
