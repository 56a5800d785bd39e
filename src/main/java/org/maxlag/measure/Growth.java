package org.maxlag.measure;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.maxlag.crosscheck.Finding;
import org.maxlag.format.io.Numbers;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.maxlag.view.Chart;
import org.maxlag.view.Table;

/** How a benchmark's time grows with its size: the exponent is the slope of the straight line that fits best on logarithmic axes. */
public final class Growth {
    static final String EXPLANATION =
            "Time grows like the size to this power. The 95% interval comes from how far the sizes lie from one straight line, so it is wide where the curve bends.";

    private static final List<String> SIZES = List.of("points", "activities");

    private Growth() {}

    static Optional<String> sizeOf(Measurement one) {
        return SIZES.stream().filter(one.parameters()::containsKey).findFirst();
    }

    private static double size(Measurement one) {
        return Numbers.decimal(one.parameters().getOrDefault(sizeOf(one).orElseThrow(), ""));
    }

    /** The parameters besides the size. */
    private static Map<String, String> others(Measurement one) {
        Map<String, String> others = new TreeMap<>(one.parameters());
        sizeOf(one).ifPresent(others::remove);
        return others;
    }

    private static <K> Map<K, List<Measurement>> by(List<Measurement> rows, Function<Measurement, K> key) {
        return rows.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    /** For the rows of one benchmark: a chart for each kernel, with a curve for each choice of the other parameters. */
    static List<Chart> charts(String title, List<Measurement> group) {
        List<Chart> charts = new ArrayList<>();
        by(group, one -> one.parameters().getOrDefault("kernel", "")).forEach((kernel, rows) -> {
            Map<String, List<double[]>> curves = new LinkedHashMap<>();
            by(
                            rows,
                            one -> String.join(" ", others(one).values())
                                    .replace(kernel, "")
                                    .strip())
                    .forEach((name, curve) -> {
                        double exponent =
                                exponent(curve, one -> one.score().mean()).mean();
                        curves.put(
                                (name
                                                + (Double.isFinite(exponent)
                                                        ? " (exponent " + Cells.fixed(exponent, 2) + ")"
                                                        : ""))
                                        .strip(),
                                curve.stream()
                                        .map(one -> new double[] {
                                            size(one),
                                            one.score().mean(),
                                            one.score().low(),
                                            one.score().high()
                                        })
                                        .toList());
                    });
            charts.add(Chart.curves(
                    (title + " " + kernel).strip(),
                    sizeOf(rows.get(0)).orElseThrow(),
                    rows.get(0).unit(),
                    curves,
                    "logX",
                    "logY",
                    "whiskers"));
        });
        return charts;
    }

    /** A row for each curve; empty if nothing was measured at two sizes. */
    public static Optional<Table> table(List<Measurement> measurements, Function<Measurement, Finding> findings) {
        Table table = Table.of("Exponents, with 95% intervals", "benchmark", "parameters", "of time", "of work");
        by(
                        measurements.stream()
                                .filter(one -> sizeOf(one).isPresent())
                                .toList(),
                        one -> List.of(one.benchmark(), Measurement.describe(others(one)), one.mode()))
                .forEach((key, curve) -> {
                    Estimate time = exponent(
                            curve,
                            one -> one.isRate()
                                    ? 1 / one.score().mean()
                                    : one.score().mean());
                    if (Double.isFinite(time.mean())) {
                        table.add(key.get(0), key.get(1), text(time), text(exponent(curve, one ->
                                (double) findings.apply(one).counts().total())));
                    }
                });
        return Optional.of(table.withoutEmptyColumns())
                .filter(unused -> !table.rows().isEmpty());
    }

    /** Two sizes give no interval. */
    private static Estimate exponent(List<Measurement> curve, ToDoubleFunction<Measurement> cost) {
        SimpleRegression line = new SimpleRegression();
        curve.forEach(one -> line.addData(Math.log(size(one)), Math.log(cost.applyAsDouble(one))));
        double half = line.getSlopeConfidenceInterval();
        return new Estimate(line.getSlope(), line.getSlope() - half, line.getSlope() + half);
    }

    private static String text(Estimate exponent) {
        return Double.isFinite(exponent.mean()) ? Cells.withInterval(exponent, value -> Cells.fixed(value, 2)) : "";
    }
}
