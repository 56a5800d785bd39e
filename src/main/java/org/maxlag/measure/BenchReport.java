package org.maxlag.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.maxlag.format.Host;
import org.maxlag.format.io.Numbers;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.maxlag.view.Chart;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** The page of a benchmark run: bars for each benchmark, and curves for those with a size. */
public final class BenchReport {
    private static final List<String> SIZES = List.of("points", "activities");

    private BenchReport() {}

    /** The measurements as rows. */
    public static Table table(String caption, List<Measurement> measurements) {
        Table table = Table.of(caption, "benchmark", "mode", "parameters", "score", "99.9% error", "unit", "notes");
        measurements.forEach(one -> table.add(
                one.benchmark(),
                one.mode(),
                one.parameterText(measurements),
                Cells.rounded(one.score().mean()),
                Cells.rounded(one.score().high() - one.score().mean()),
                one.unit(),
                one.notes()));
        return table;
    }

    /** Writes the page; {@code leading} tables come first. */
    public static void write(Path folder, List<Measurement> measurements, List<Table> leading, List<String> flaws) {
        List<String> alerts = new ArrayList<>(flaws);
        long noisy = measurements.stream()
                .filter(one -> one.notes().contains(Measurement.TOO_NOISY))
                .count();
        if (noisy > 0) {
            alerts.add("In %s %s, which then says little; --publish measures until it is precise."
                    .formatted(Cells.count(noisy, "measurement"), Measurement.TOO_NOISY));
        }
        String jvms = measurements.stream()
                .map(one -> one.jvm().isEmpty() ? Host.json().get("jvm").asText() : one.jvm())
                .distinct()
                .collect(Collectors.joining(" and "));
        Page page = new Page(
                "maxlag benchmarks",
                alerts,
                List.of(
                        Cells.count(measurements.size(), "measurement")
                                + ". Compare figures within one run; 'maxlag bench ab' judges a change.",
                        "maxlag (%s), %s.".formatted(Host.json().get("revision").asText(), jvms)));
        if (!leading.isEmpty()) {
            page.heading("Against CSTNU Tool", "Each ratio is the time of the peer's fastest algorithm over ours.");
            leading.forEach(page::table);
        }
        page.heading("Measurements", "Whiskers are JMH's 99.9% intervals.");
        Map<String, List<Measurement>> byBenchmark = measurements.stream()
                .collect(Collectors.groupingBy(
                        one -> one.benchmark() + ", " + one.mode() + ", " + one.unit(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byBenchmark.forEach((title, group) -> {
            page.group(title, group.get(0).benchmark(), "");
            page.charts(List.of(SIZES.stream()
                    .filter(group.get(0).parameters()::containsKey)
                    .findFirst()
                    .map(size -> scaling(title, size, group))
                    .orElseGet(() -> bars(title, group))));
            page.table(table("", group));
        });
        page.write(folder.resolve(Page.FILE));
    }

    private static Chart bars(String title, List<Measurement> group) {
        Map<String, Estimate> bars = new LinkedHashMap<>();
        group.forEach(one -> bars.put(one.parameterText(group), one.score()));
        return Chart.intervals(title, group.get(0).unit(), bars);
    }

    private static Chart scaling(String title, String size, List<Measurement> group) {
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        for (Measurement one : group) {
            Map<String, String> others = new TreeMap<>(one.parameters());
            double x = Numbers.decimal(String.valueOf(others.remove(size)));
            curves.computeIfAbsent(String.join(" ", others.values()), unused -> new ArrayList<>())
                    .add(new double[] {
                        x, one.score().mean(), one.score().low(), one.score().high()
                    });
        }
        Map<String, List<double[]>> labelled = new LinkedHashMap<>();
        curves.forEach((name, points) -> labelled.put((name + exponent(points)).strip(), points));
        return Chart.curves(title, size, group.get(0).unit(), labelled, "logX", "logY", "whiskers");
    }

    /** The slope of the straight line that fits best on the chart. */
    private static String exponent(List<double[]> points) {
        SimpleRegression line = new SimpleRegression();
        points.forEach(point -> line.addData(Math.log(point[0]), Math.log(point[1])));
        return Double.isFinite(line.getSlope()) ? " (exponent " + Cells.fixed(line.getSlope(), 2) + ")" : "";
    }
}
