package org.maxlag.measure.paired;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.results.RatioRule;
import org.maxlag.view.Cells;
import org.maxlag.view.Chart;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** The results of {@code bench ab} so far: {@code ab.csv}, {@code pairs.csv}, a Markdown table and a page. */
public final class AbReport {
    /** The table for a pull request. */
    public static final String MARKDOWN = "ab.md";

    private record Row(Match match, Duel duel) {
        String benchmark() {
            return match.changed().benchmark().method();
        }
    }

    private final Path folder;
    private final String title;
    private final int planned;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    private AbReport(Path folder, List<Match> matches) {
        this.folder = folder;
        title = matches.get(0).changed().side().label() + " against "
                + matches.get(0).old().side().label();
        planned = matches.size();
    }

    /** Measures the matches, and writes the files after each, so that an interrupt loses only the one under way. */
    public static AbReport measure(List<Match> matches, double precision, Effort effort, Path folder, PrintWriter log) {
        AbReport report = new AbReport(folder, matches);
        RatioRule rule = RatioRule.overAll(matches.size(), precision);
        report.write();
        for (Match match : matches) {
            log.println("[%d/%d] %s"
                    .formatted(report.rows.size() + report.failures.size() + 1, matches.size(), match.title()));
            try {
                Duel duel = Duel.between(match.old(), match.changed(), rule, effort);
                report.rows.add(new Row(match, duel));
                log.println("  %s %s".formatted(Cells.ratio(duel.ratio()), RatioRule.verdict(duel.ratio())));
            } catch (UncheckedIOException failure) {
                if (Processes.isEnding()) {
                    break;
                }
                report.failures.add(match.title() + ": " + failure.getMessage());
            }
            report.write();
        }
        return report;
    }

    /** The benchmarks that could not be measured, with the cause. */
    public List<String> failures() {
        return failures;
    }

    /** What limits the trust in the rows, each said once. */
    public List<String> notes() {
        Map<String, List<String>> titles = new LinkedHashMap<>();
        rows.forEach(row -> row.duel()
                .notes()
                .forEach(note -> titles.computeIfAbsent(note, unused -> new ArrayList<>())
                        .add(row.match().title())));
        return titles.entrySet().stream()
                .map(note -> String.join(", ", note.getValue()) + ": " + note.getKey())
                .toList();
    }

    /** The benchmarks whose whole interval lies above a ratio. */
    public List<String> above(double ratio) {
        return rows.stream()
                .filter(row -> row.duel().ratio().low() > ratio)
                .map(row -> row.match().title())
                .toList();
    }

    /** A row per benchmark. */
    public Table table() {
        Table table = Table.of(
                title, "benchmark", "parameters", "old", "new", "new/old", "pairs", "old B/op", "new B/op", "verdict");
        rows.forEach(row -> table.add(
                row.benchmark(),
                row.match().parameters(),
                Cells.seconds(row.duel().oldMicroseconds() / 1e6),
                Cells.seconds(row.duel().newMicroseconds() / 1e6),
                Cells.ratio(row.duel().ratio()),
                row.duel().pairs().size(),
                Cells.fixed(row.duel().typical(Pair::oldBytes), 0),
                Cells.fixed(row.duel().typical(Pair::newBytes), 0),
                RatioRule.verdict(row.duel().ratio())));
        return table;
    }

    private void write() {
        CsvWriter.write(
                folder.resolve("ab.csv"),
                "benchmark,params,old_us,new_us,ratio,low,high,pairs,verdict",
                rows,
                row -> List.of(
                        row.benchmark(),
                        row.match().parameters(),
                        row.duel().oldMicroseconds(),
                        row.duel().newMicroseconds(),
                        row.duel().ratio().mean(),
                        row.duel().ratio().low(),
                        row.duel().ratio().high(),
                        row.duel().pairs().size(),
                        RatioRule.verdict(row.duel().ratio())));
        CsvWriter.write(
                folder.resolve("pairs.csv"),
                "benchmark,params,old_us,ratio,rounds,old_bytes,new_bytes",
                rows.stream().flatMap(AbReport::pairCells).toList(),
                cells -> cells);
        String method =
                "The chance that any interval misses its true ratio is " + Cells.percent(RatioRule.ERROR_RATE) + ".";
        List<String> alerts = Stream.concat(failures.stream(), notes().stream()).toList();
        OutputFile.write(
                folder.resolve(MARKDOWN),
                table().toMarkdown(Stream.concat(Stream.of(method), alerts.stream())
                        .toList()));
        writePage(method, alerts);
    }

    private static Stream<List<?>> pairCells(Row row) {
        return row.duel().pairs().stream()
                .map(pair -> List.of(
                        row.benchmark(),
                        row.match().parameters(),
                        pair.oldMicroseconds(),
                        pair.ratio(),
                        pair.rounds().logRatios().length,
                        pair.oldBytes(),
                        pair.newBytes()));
    }

    private void writePage(String method, List<String> alerts) {
        Map<String, Long> verdicts = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> RatioRule.verdict(row.duel().ratio()), TreeMap::new, Collectors.counting()));
        Page page = new Page(
                title,
                alerts,
                List.of("%d of %s measured%s."
                        .formatted(
                                rows.size(),
                                Cells.count(planned, "benchmark"),
                                verdicts.entrySet().stream()
                                        .map(count -> ", " + count.getValue() + " " + count.getKey())
                                        .collect(Collectors.joining()))));
        page.heading(
                "Ratios",
                "New time over old time, so left of the line is faster. Each dot is one pair of forks. " + method);
        if (!rows.isEmpty()) {
            page.charts(List.of(Chart.ratios(
                    "New time over old time",
                    rows.stream()
                            .map(row -> new Chart.Ratio(
                                    row.match().title(),
                                    row.duel().ratio(),
                                    row.duel().pairs().stream()
                                            .mapToDouble(Pair::ratio)
                                            .toArray()))
                            .toList())));
        }
        page.table(table());
        page.write(folder.resolve(Page.FILE));
    }
}
