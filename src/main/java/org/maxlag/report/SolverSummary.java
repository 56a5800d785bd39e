package org.maxlag.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.solver.Solver;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** The trials of one backend on one set, open or not: a row of {@code summary.csv}. With several seeds, each solve counts. */
record SolverSummary(String set, String solver, List<SolverTrial> trials, Scores scores) {
    static final String COUNT_COLUMNS = "moves,moves_per_s,conflicts,conflicts_per_s,nodes,nodes_per_s";
    static final String HEADER =
            "set,solver,optimal,feasible,infeasible,unknown,refused,time_outs,mean_s,max_s,mean_gap,missed,"
                    + TableComparison.SUMMARY_COLUMNS + "," + COUNT_COLUMNS + ",errors";

    static List<SolverSummary> of(List<SolverTrial> trials, Scores scores) {
        List<SolverSummary> rows = new ArrayList<>();
        Standings.grouped(trials, SolverTrial.Key::set)
                .forEach((set, ofSet) -> Standings.grouped(ofSet, SolverTrial.Key::solver)
                        .forEach((solver, own) -> rows.add(new SolverSummary(set, solver, own, scores))));
        return rows;
    }

    /** Over the trials that have a value. */
    static double mean(List<SolverTrial> trials, ToDoubleFunction<SolverTrial> value) {
        return Standings.meanOf(trials.stream().mapToDouble(value).toArray());
    }

    static String percent(double share) {
        return Cells.fixed(100 * share, 2) + (Double.isNaN(share) ? "" : "%");
    }

    static List<Object> joined(List<?>... parts) {
        return Stream.of(parts).<Object>flatMap(List::stream).toList();
    }

    private long count(Predicate<SolverTrial> test) {
        return trials.stream().filter(test).count();
    }

    private long count(String status) {
        return count(trial -> trial.status().equals(status));
    }

    private List<Object> cells(String name, DoubleFunction<Object> time, DoubleFunction<Object> share) {
        DoubleSummaryStatistics seconds =
                trials.stream().mapToDouble(SolverTrial::seconds).summaryStatistics();
        return List.of(
                set,
                name,
                count("optimal"),
                count("feasible"),
                count("infeasible"),
                count("unknown"),
                count(SolverTrial.REFUSED),
                count(SolverTrial::timedOut),
                time.apply(seconds.getAverage()),
                time.apply(seconds.getMax()),
                share.apply(mean(
                        trials, trial -> scores.best.gap(trial, trial.solution().objective()))),
                count(trial -> !trial.solution().hasSchedule() && scores.best.exists(trial)));
    }

    List<Object> row(TableComparison tables) {
        return joined(
                cells(solver, Double::valueOf, Double::valueOf),
                tables.summary(trials, Double::valueOf),
                counts(trials),
                List.of(count(SolverTrial.ERROR)));
    }

    static Table table(List<SolverSummary> rows, ShortNames names) {
        Table table = Table.of(
                "All solves of each seed, open instances or not",
                "set",
                "solver",
                "optimal",
                "feasible",
                "infeasible",
                "unknown",
                "refused",
                "time-outs",
                "mean time",
                "max time",
                "mean gap",
                "missed",
                "errors",
                "search");
        rows.forEach(row -> table.add(joined(
                        row.cells(names.of(row.solver), Cells::seconds, SolverSummary::percent),
                        List.of(row.count(SolverTrial.ERROR), row.rates()))
                .toArray()));
        return table;
    }

    static Table againstTables(List<SolverSummary> rows, ShortNames names, TableComparison tables) {
        Table table = Table.of(
                "Against the given tables; improved.csv has the better bounds",
                "set",
                "solver",
                "above lower bound",
                "above upper bound",
                "better lower",
                "better upper");
        rows.forEach(row -> table.add(
                joined(List.of(row.set, names.of(row.solver)), tables.summary(row.trials, SolverSummary::percent))
                        .toArray()));
        return table;
    }

    private static long total(List<SolverTrial> trials, Solver.Count kind) {
        return trials.stream().mapToLong(trial -> trial.count(kind)).sum();
    }

    private static long rate(List<SolverTrial> trials, Solver.Count kind) {
        return Math.round(total(trials, kind)
                / trials.stream().mapToDouble(SolverTrial::seconds).sum());
    }

    /** The cells of {@link #COUNT_COLUMNS}. */
    static List<Long> counts(List<SolverTrial> trials) {
        return Stream.of(Solver.Count.values())
                .flatMap(kind -> Stream.of(total(trials, kind), rate(trials, kind)))
                .toList();
    }

    private String rates() {
        return Stream.of(Solver.Count.values())
                .filter(kind -> total(trials, kind) > 0)
                .map(kind -> String.format(
                        Locale.ROOT, "%,d %s/s", rate(trials, kind), kind.name().toLowerCase(Locale.ROOT)))
                .collect(Collectors.joining(", "));
    }
}
