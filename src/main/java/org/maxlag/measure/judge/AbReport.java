package org.maxlag.measure.judge;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.measure.paired.Duel;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Pair;
import org.maxlag.measure.paired.Processes;
import org.maxlag.results.Change;
import org.maxlag.results.RatioRule;
import org.maxlag.view.Cells;
import org.maxlag.view.Chart;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** The results of {@code bench ab} so far: {@code ab.csv}, {@code pairs.csv}, the notes and causes, a Markdown table and a page. */
public final class AbReport {
    /** The table for a pull request. */
    public static final String MARKDOWN = "ab.md";

    private record Row(Match match, Duel duel, List<Cause> causes) {
        String benchmark() {
            return match.name();
        }
    }

    private final Path folder;
    private final String title;
    private final int planned;
    private final List<String> provenance;
    private final boolean explains;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    private AbReport(Path folder, List<Match> matches, boolean explains) {
        this.folder = folder;
        this.explains = explains;
        provenance = matches.get(0).provenance();
        title = matches.get(0).changed().side().label() + " against "
                + matches.get(0).old().side().label();
        planned = matches.size();
    }

    /** Measures the matches, and writes the files after each, so that an interrupt loses only the one under way. */
    public static AbReport measure(
            List<Match> matches,
            RatioRule forAll,
            Effort effort,
            @Nullable Explainer explainer,
            Path folder,
            PrintWriter log) {
        AbReport report = new AbReport(folder, matches, explainer != null);
        RatioRule rule = forAll.sharedBy(matches.size());
        report.write();
        for (Match match : matches) {
            log.println("[%d/%d] %s"
                    .formatted(report.rows.size() + report.failures.size() + 1, matches.size(), match.title()));
            try {
                Duel duel = Duel.between(match.old(), match.changed(), rule, effort);
                log.println("  %s %s".formatted(Cells.ratio(duel.ratio()), duel.verdict()));
                report.rows.add(new Row(match, duel, List.of()));
                if (explainer != null) {
                    report.write();
                    report.rows.set(report.rows.size() - 1, new Row(match, duel, explainer.causes(match, duel)));
                }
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

    /** The titles of the benchmarks whose comparison passes a test. */
    public List<String> titles(Predicate<Duel> test) {
        return rows.stream()
                .filter(row -> test.test(row.duel()))
                .map(row -> row.match().title())
                .toList();
    }

    /** A sentence for each cause of each difference, if those were asked for. */
    public List<String> explanations() {
        return rows.stream()
                .filter(row -> explains && row.duel().verdict().isDifference())
                .flatMap(row -> (row.causes().isEmpty()
                                ? Stream.of(
                                        "no cause stands out from the noise; 'maxlag profile --diff' samples for longer.")
                                : row.causes().stream().map(cause -> cause.kind() + ". " + cause.evidence()))
                        .map(sentence -> row.match().title() + ": " + sentence))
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
                row.duel().verdict()));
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
                        row.duel().verdict()));
        writeLists(
                "pairs.csv",
                "old_us,ratio,rounds,old_bytes,new_bytes",
                row -> row.duel().pairs().stream()
                        .map(pair -> List.of(
                                pair.oldMicroseconds(),
                                pair.ratio(),
                                pair.rounds().logRatios().length,
                                pair.oldBytes(),
                                pair.newBytes())));
        writeLists("notes.csv", "note", row -> row.duel().flaws().stream().map(List::of));
        if (explains) {
            writeLists(
                    "explain.csv",
                    "cause,method,evidence",
                    row -> row.causes().stream().map(cause -> List.of(cause.kind(), cause.method(), cause.evidence())));
        }
        String method =
                "The chance that any interval misses its true ratio is " + Cells.percent(RatioRule.ERROR_RATE) + ".";
        List<String> alerts = Stream.concat(failures.stream(), notes().stream()).toList();
        OutputFile.write(
                folder.resolve(MARKDOWN),
                table().toMarkdown(Stream.of(explanations(), List.of(method), provenance, alerts)
                        .flatMap(List::stream)
                        .toList()));
        writePage(method, alerts);
    }

    /** A file with any number of lines for each benchmark. */
    private void writeLists(String file, String columns, Function<Row, Stream<List<?>>> lines) {
        CsvWriter.write(
                folder.resolve(file),
                "benchmark,params," + columns,
                rows.stream()
                        .flatMap(row -> lines.apply(row)
                                .map(cells -> Stream.<Object>concat(
                                                Stream.of(
                                                        row.benchmark(),
                                                        row.match().parameters()),
                                                cells.stream())
                                        .toList()))
                        .toList(),
                cells -> cells);
    }

    private void writePage(String method, List<String> alerts) {
        Map<Change, Long> verdicts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.duel().verdict(), TreeMap::new, Collectors.counting()));
        String summary = "%d of %s measured%s."
                .formatted(
                        rows.size(),
                        Cells.count(planned, "benchmark"),
                        verdicts.entrySet().stream()
                                .map(count -> ", " + count.getValue() + " " + count.getKey())
                                .collect(Collectors.joining()));
        Page page = new Page(
                title,
                alerts,
                Stream.of(List.of(summary), explanations(), provenance)
                        .flatMap(List::stream)
                        .toList());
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
