package org.maxlag.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.maxlag.experiment.Experiment;
import org.maxlag.experiment.ResourceUse;
import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Names;
import org.maxlag.format.io.Warnings;
import org.maxlag.results.Analysis;
import org.maxlag.results.AnalysisFiles;
import org.maxlag.results.Metric;
import org.maxlag.results.ResultFiles;
import org.maxlag.results.ResultTable;
import org.maxlag.results.SampleKey;
import org.maxlag.solver.Solution;
import org.maxlag.view.Cells;
import org.maxlag.view.Page;

/** The report of one or more result files: the two statistics files, the page, the LaTeX tables and a summary. */
public final class ExperimentReport {

    /** Keeps the page and the LaTeX file at a few MB; the CSV files hold everything. */
    private static final int MAX_TABLE_ROWS = 12_000;

    private static final int ROWS_PER_GROUP = 20;

    private final ResultTable table = new ResultTable();
    private final GanttPicker gantt;
    private final Map<String, ResourceUse> resources = new HashMap<>();
    private final Map<SampleKey, String> leftOut = new HashMap<>();
    private final List<String> alerts = new ArrayList<>();
    private final List<Analysis> analyses;
    private final double alpha;

    /**
     * Reads and analyses the files, and what an experiment has stored beside them.
     *
     * @param drawn samples to offer in the Gantt chart, as {@code set/instance/noise/sample}
     */
    public ExperimentReport(List<Path> files, double alpha, List<String> drawn) {
        this.alpha = alpha;
        gantt = new GanttPicker(drawn);
        ResultFiles.read(files, run -> {
            table.add(run);
            gantt.offer(run);
        });
        gantt.unmatched().forEach(name -> Warnings.once("no run with a schedule is named " + name));
        files.stream().filter(file -> file.endsWith(Experiment.RESULTS)).forEach(this::readCompanions);
        analyses = Analysis.of(table, alpha);
        if (table.errorCount() > 0) {
            alerts.add(Cells.count(table.errorCount(), "run")
                    + " crashed. They count neither as feasible nor as infeasible, and are left out below.");
            Set<String> shown = new HashSet<>();
            table.firstErrors().stream()
                    .filter(run -> shown.add(run.method() + run.failure()))
                    .forEach(run -> alerts.add(run.method() + " on " + run.key() + ": " + run.failure()));
        }
        // Several folders may be the shards of one experiment, which complete each other.
        boolean oneFolder = files.size() == 1 && files.get(0).endsWith(Experiment.RESULTS);
        int missingUnits = oneFolder ? Experiment.missingUnits(files.get(0).resolveSibling(".")) : 0;
        if (missingUnits > 0) {
            alerts.add("The experiment is incomplete: " + Cells.count(missingUnits, "unit")
                    + " (an instance at a noise level) had not been run when it was last collected.");
        }
    }

    private void readCompanions(Path results) {
        Path leftOutFile = results.resolveSibling(Experiment.LEFT_OUT);
        if (Files.exists(leftOutFile)) {
            CsvReader.forEachRow(leftOutFile, "reason", row -> leftOut.put(SampleKey.of(row), row.text("reason")));
        }
        Path resourceFile = results.resolveSibling(Experiment.RESOURCES);
        if (Files.exists(resourceFile)) {
            JsonValue.read(resourceFile)
                    .members()
                    .forEach((project, stored) -> resources.put(Names.composed(project), ResourceUse.read(stored)));
        }
    }

    /** The number of runs that crashed. */
    public int errorCount() {
        return table.errorCount();
    }

    private List<String> findings() {
        List<String> findings = new ArrayList<>(Findings.of(analyses));
        if (!leftOut.isEmpty()) {
            long proved = leftOut.values().stream()
                    .filter(Solution.Status.INFEASIBLE.label()::equals)
                    .count();
            findings.add(
                    "Left out, having no known schedule even with perfect information: %s proved infeasible, %d not solved in time."
                            .formatted(Cells.count(proved, "sample"), leftOut.size() - proved));
        }
        return findings;
    }

    /** For the terminal: each group's table and rankings, then the findings; errors come first and last. */
    public String summary() {
        StringBuilder text = new StringBuilder();
        alerts.forEach(alert -> text.append("! ").append(alert).append('\n'));
        for (Analysis analysis : analyses) {
            text.append('\n').append(ResultTables.overview(analysis).toText());
            for (Metric metric : analysis.feasibility().size() > 1 ? Metric.values() : new Metric[0]) {
                text.append("  ")
                        .append(metric.title())
                        .append(": ")
                        .append(ResultTables.ranking(analysis.on(metric)))
                        .append('\n');
            }
        }
        text.append('\n');
        findings().forEach(finding -> text.append(finding).append('\n'));
        alerts.stream()
                .limit(1)
                .forEach(alert -> text.append("! ").append(alert).append('\n'));
        return text.toString();
    }

    /** Writes {@code feasibility.csv}, {@code pairwise.csv}, {@code tables.tex} and the page. */
    public void write(Path folder) {
        AnalysisFiles.write(analyses, folder);
        List<Analysis> shown = new ArrayList<>();
        int room = MAX_TABLE_ROWS;
        for (Analysis analysis : analyses) {
            room -= ROWS_PER_GROUP
                    + Metric.values().length
                            * analysis.on(Metric.MAKESPAN).comparisons().size();
            if (room >= 0) {
                shown.add(analysis);
            }
        }
        List<String> findings = findings();
        if (shown.size() < analyses.size()) {
            findings.add("Only the first %d of the %d groups are shown in detail; the CSV files hold all."
                    .formatted(shown.size(), analyses.size()));
        }
        Latex.write(
                folder.resolve("tables.tex"),
                Stream.concat(alerts.stream(), findings.stream()).toList(),
                shown,
                alpha);
        Page page = new Page("maxlag experiment", alerts, findings);
        new ReportSections(page, shown, alpha).addAll();
        gantt.chart(table, resources).ifPresent(chart -> {
            page.heading(
                    "Schedules",
                    "A run as it was executed, with the load of each resource against its capacity. The menu holds the first samples of each group; --gantt adds others.");
            page.charts(List.of(chart));
        });
        page.write(folder.resolve(Page.FILE));
    }
}
