package org.maxlag.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.maxlag.format.io.Numbers;
import org.maxlag.results.Estimate;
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
                one.parameterText(),
                Cells.rounded(one.score().mean()),
                Cells.rounded(one.score().high() - one.score().mean()),
                one.unit(),
                one.notes()));
        return table;
    }

    /** Writes the page; {@code leading} tables come first. */
    public static void write(Path folder, List<Measurement> measurements, List<Table> leading) {
        Page page = new Page(
                "maxlag benchmarks",
                List.of(),
                List.of(Cells.count(measurements.size(), "measurement") + " on Java " + Runtime.version()
                        + ". Compare figures within one run; 'maxlag bench ab' judges a change."));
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
        group.forEach(one -> bars.put(one.parameterText(), one.score()));
        return Chart.intervals(title, group.get(0).unit(), bars);
    }

    private static Chart scaling(String title, String size, List<Measurement> group) {
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        for (Measurement one : group) {
            Map<String, String> others = new TreeMap<>(one.parameters());
            double x = Numbers.decimal(String.valueOf(others.remove(size)));
            curves.computeIfAbsent(String.join(" ", others.values()), unused -> new ArrayList<>())
                    .add(new double[] {x, one.score().mean()});
        }
        return Chart.curves(title, size, group.get(0).unit(), curves, "logX", "logY");
    }
}
