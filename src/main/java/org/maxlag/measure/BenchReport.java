package org.maxlag.measure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.crosscheck.Finding;
import org.maxlag.format.Host;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.maxlag.view.Chart;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** The page of a benchmark run: bars for each benchmark, and curves for those with a size. */
public final class BenchReport {

    private BenchReport() {}

    /** The measurements as rows. */
    public static Table table(String caption, List<Measurement> measurements, Function<Measurement, Finding> findings) {
        Table table = Table.of(
                caption,
                "benchmark",
                "mode",
                "parameters",
                "score",
                "99.9% error",
                "unit",
                "work",
                "stage",
                "peak memory",
                "answers",
                "notes");
        measurements.forEach(one -> table.add(
                one.benchmark(),
                one.mode(),
                one.parameterText(measurements),
                Cells.rounded(one.score().mean()),
                Cells.rounded(one.score().high() - one.score().mean()),
                one.unit(),
                findings.apply(one).workText(),
                findings.apply(one).stage(),
                Cells.bytes(findings.apply(one).peakBytes()),
                findings.apply(one).answers(),
                one.notes()));
        return table.withoutEmptyColumns();
    }

    /** What is wrong, or why nothing could be checked. */
    public static List<String> remarks(List<Measurement> measurements, Function<Measurement, Finding> findings) {
        return measurements.stream()
                .filter(one -> !findings.apply(one).detail().isEmpty())
                .map(one -> "%s %s is %s: %s"
                        .formatted(
                                one.benchmark(),
                                one.parameterText(measurements),
                                findings.apply(one).answers(),
                                findings.apply(one).detail()))
                .toList();
    }

    /** Writes the page and {@code answers.csv}; {@code leading} tables come first. */
    public static void write(
            Path folder,
            List<Measurement> measurements,
            Function<Measurement, Finding> findings,
            List<Table> leading,
            List<String> flaws) {
        CsvWriter.write(
                folder.resolve("answers.csv"),
                "benchmark,params," + Finding.COLUMNS,
                measurements,
                one -> Stream.concat(
                                Stream.of(one.benchmark(), one.parameterText(measurements)),
                                findings.apply(one).cells().stream())
                        .toList());
        List<String> alerts = new ArrayList<>(remarks(measurements, findings));
        alerts.addAll(flaws);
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
        Growth.table(measurements, findings).ifPresent(table -> {
            page.heading("Growth", Growth.EXPLANATION);
            page.table(table);
        });
        page.heading("Measurements", "Whiskers are JMH's 99.9% intervals.");
        Map<String, List<Measurement>> byBenchmark = measurements.stream()
                .collect(Collectors.groupingBy(
                        one -> one.benchmark() + ", " + one.mode() + ", " + one.unit(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        byBenchmark.forEach((title, group) -> {
            page.group(title, group.get(0).benchmark(), "");
            if (Growth.sizeOf(group.get(0)).isPresent()) {
                Growth.charts(title, group).forEach(chart -> page.charts(List.of(chart)));
            } else {
                page.charts(List.of(bars(title, group)));
            }
            page.table(table("", group, findings));
        });
        page.write(folder.resolve(Page.FILE));
    }

    private static Chart bars(String title, List<Measurement> group) {
        Map<String, Estimate> bars = new LinkedHashMap<>();
        group.forEach(one -> bars.put(one.parameterText(group), one.score()));
        return Chart.intervals(title, group.get(0).unit(), bars);
    }
}
