package org.maxlag.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.report.Scores.Measure;
import org.maxlag.view.Cells;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** The backends side by side: the CSV files, the page, the LaTeX tables and a summary. */
public final class SolverReport {
    private static final String SUMMARY = "summary.csv";

    /** All that {@link #write} writes. */
    public static final List<String> FILES = List.of(
            SolverTrial.FILE,
            StoredTrials.PROGRESS,
            StoredTrials.INSTANCES,
            StoredTrials.IMPROVED,
            SUMMARY,
            StandingsTables.STANDINGS,
            StandingsTables.SCORES,
            StandingsTables.TESTS,
            SolverCurves.FILE,
            Latex.FILE,
            Page.FILE);

    private static final int MAX_FAULTS_SHOWN = 20;

    private final StoredTrials stored;
    private final List<SolverTrial> trials;
    private final Scores scores;
    private final TableComparison tables;
    private final List<String> solvers;
    private final ShortNames names;
    private final List<SolverSummary> summaries;

    /** That of all sets comes first, if there are several. */
    private final List<StandingsTables> standings = new ArrayList<>();

    private final List<String> faults;

    public SolverReport(StoredTrials stored) {
        this.stored = stored;
        trials = stored.trials();
        scores = new Scores(trials, stored.tables());
        tables = new TableComparison(stored.tables());
        solvers = trials.stream().map(trial -> trial.key().solver()).distinct().toList();
        names = new ShortNames(solvers);
        summaries = SolverSummary.of(trials, scores);
        Map<String, List<SolverTrial>> sets = Standings.grouped(trials, SolverTrial.Key::set);
        if (sets.size() != 1) {
            standings.add(new StandingsTables(new Standings(Standings.ALL, trials, scores), names));
        }
        sets.forEach((set, own) -> standings.add(new StandingsTables(new Standings(set, own, scores), names)));
        faults = Stream.concat(
                        trials.stream().flatMap(trial -> scores.best.contradiction(trial).stream()),
                        trials.stream()
                                .filter(trial -> trial.status().equals(SolverTrial.ERROR))
                                .map(trial -> "An error on " + trial.key() + ": " + trial.note()))
                .distinct()
                .toList();
    }

    /** Whether a backend has failed, or a known schedule refutes a proof or a table's lower bound. */
    public boolean hasFaults() {
        return !faults.isEmpty();
    }

    private List<String> alerts() {
        List<String> alerts = new ArrayList<>(faults.subList(0, Math.min(MAX_FAULTS_SHOWN, faults.size())));
        if (faults.size() > MAX_FAULTS_SHOWN) {
            alerts.add("There are %d more of these.".formatted(faults.size() - MAX_FAULTS_SHOWN));
        }
        if (stored.missing() > 0) {
            alerts.add("The run is incomplete: " + Cells.count(stored.missing(), "solve")
                    + " had not been run when it was last collected.");
        }
        return alerts;
    }

    private List<String> findings() {
        List<String> findings = new ArrayList<>();
        standings.forEach(own ->
                findings.add((findings.isEmpty() ? "" : own.standings().set + ": ") + Advice.on(own.standings())));
        Standings.grouped(
                        trials.stream()
                                .filter(trial -> trial.status().equals(SolverTrial.REFUSED))
                                .toList(),
                        SolverTrial.Key::solver)
                .forEach((solver, own) -> findings.add("%s refused %s, which count as unsolved; the first was %s: %s."
                        .formatted(
                                solver,
                                Cells.count(own.size(), "solve"),
                                own.get(0).key().label(),
                                own.get(0).note())));
        return findings;
    }

    private Stream<Table> totals() {
        return Stream.concat(
                Stream.of(SolverSummary.table(summaries, names)),
                stored.tables().isEmpty()
                        ? Stream.empty()
                        : Stream.of(SolverSummary.againstTables(summaries, names, tables)));
    }

    private Stream<Table> overview() {
        return Stream.concat(names.legend(), Stream.of(standings.get(0).standing()));
    }

    private static Stream<Table> tests(StandingsTables own) {
        return Stream.of(Measure.values())
                .map(own::tests)
                .filter(table ->
                        !table.rows().isEmpty() && !own.standings().instances.isEmpty());
    }

    /** For the terminal. */
    public String summary() {
        return Stream.of(
                        alerts().stream().map(alert -> "! " + alert),
                        findings().stream(),
                        Stream.of(""),
                        Stream.concat(overview(), totals()).map(Table::toText))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n"));
    }

    public void write(Path folder) {
        List<InstanceResults> instances = InstanceResults.of(trials);
        List<SolverCurves> curves =
                standings.stream().map(own -> new SolverCurves(own.standings())).toList();
        TrialWriter.write(folder, trials, scores, tables);
        CsvWriter.write(folder.resolve(SUMMARY), SolverSummary.HEADER, summaries, row -> row.row(tables));
        CsvWriter.write(
                folder.resolve(StoredTrials.INSTANCES), InstanceResults.HEADER, instances, own -> own.row(scores));
        tables.writeImproved(folder.resolve(StoredTrials.IMPROVED), trials);
        StandingsTables.write(standings, folder);
        SolverCurves.write(curves, folder);
        Table byInstance = InstanceResults.table(instances, solvers, scores, names);
        Latex.write(
                folder.resolve(Latex.FILE),
                Stream.concat(alerts().stream(), findings().stream()).toList(),
                Stream.of(
                                names.legend(),
                                standings.stream().map(StandingsTables::standing),
                                totals(),
                                standings.stream().flatMap(SolverReport::tests),
                                Stream.of(byInstance))
                        .flatMap(some -> some)
                        .toList());
        writePage(folder, curves, byInstance);
    }

    private void writePage(Path folder, List<SolverCurves> curves, Table byInstance) {
        Page page = new Page("maxlag backends", alerts(), findings());
        page.heading(
                "Standings",
                "An instance is open unless it is settled before any backend searches. The final gap is the distance to the best known makespan or other objective, and 100% without a schedule. The primal integral sums that gap over the time of a solve, and the dual integral does so for the lower bound. A solve that closes nothing counts its whole time. Less is better in all four.");
        overview().forEach(page::table);
        page.heading(
                "Curves and tests",
                "An anytime curve starts when the backend has a schedule for every instance that is known to have one. The performance profile gives the share of solves that matched the best known schedule, or proved that there is none, within a factor of the fastest. The tests take the mean over the seeds of each instance, and are corrected for the number of pairs. A star marks p below 5%; the first sentence of this page asks for 1%.");
        for (int index = 0; index < standings.size(); index++) {
            StandingsTables own = standings.get(index);
            page.group(own.standings().set, own.standings().set, "");
            if (index > 0) {
                page.table(own.standing());
            }
            if (!own.standings().instances.isEmpty()) {
                page.charts(curves.get(index).charts(names));
            }
            tests(own).forEach(page::table);
        }
        page.heading(
                "All solves",
                "These include the instances that are not open. The mean gap is to the best known schedule. Missed counts the solves that found no schedule although one is known. A feasible answer without a time-out stopped early because nothing improved.");
        totals().forEach(page::table);
        page.table(byInstance);
        page.write(folder.resolve(Page.FILE));
    }
}
