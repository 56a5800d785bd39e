package org.maxlag.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.results.Metric;
import org.maxlag.results.Tournament;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Solution;
import org.maxlag.solver.Solver;
import org.maxlag.view.Cells;
import org.maxlag.view.Page;
import org.maxlag.view.Table;

/** The backends side by side: {@code solvers.csv}, {@code summary.csv}, {@code improved.csv} and a page. */
public final class SolverReport {
    /** The file with a row for each instance and backend. */
    public static final String TRIALS = "solvers.csv";

    private static final String SUMMARY = "summary.csv";
    private static final String IMPROVED = "improved.csv";
    /** All that {@link #write} writes. */
    public static final List<String> FILES = List.of(TRIALS, SUMMARY, IMPROVED, Page.FILE);

    private static final String COUNT_COLUMNS = "moves,moves_per_s,conflicts,conflicts_per_s,nodes,nodes_per_s";
    private static final String TRIAL_HEADER =
            "set,instance,solver,status,makespan,lower_bound,best_known,gap,seconds,timed_out,"
                    + TableComparison.COLUMNS + "," + COUNT_COLUMNS + ",route";
    private static final String SUMMARY_HEADER =
            "set,solver,optimal,feasible,infeasible,unknown,refused,time_outs,mean_s,max_s,mean_gap,missed,"
                    + TableComparison.SUMMARY_COLUMNS + "," + COUNT_COLUMNS;
    /** A search that stops this close to its limit is taken to have run out of time. */
    private static final double TIME_OUT_SHARE = 0.98;

    private final List<SolverTrial> trials;
    private final Budget budget;
    private final BestKnown best;
    private final TableComparison tables;
    private final boolean hasTables;
    /** By set and solver, the trials in the order of the instances. */
    private final Map<String, Map<String, List<SolverTrial>>> sets = new LinkedHashMap<>();

    /** The best known makespans, by instance label, are the given ones where no backend does better. */
    public SolverReport(List<SolverTrial> trials, Budget budget, Map<String, KnownBounds> given) {
        this.trials = trials;
        this.budget = budget;
        best = new BestKnown(trials, given);
        tables = new TableComparison(given);
        hasTables = !given.isEmpty();
        for (SolverTrial trial : trials) {
            sets.computeIfAbsent(trial.instance().set(), unused -> new LinkedHashMap<>())
                    .computeIfAbsent(trial.solver(), unused -> new ArrayList<>())
                    .add(trial);
        }
    }

    private boolean timedOut(SolverTrial trial) {
        return !trial.solution().isProved()
                && trial.refusal().isEmpty()
                && !budget.repeatable()
                && trial.seconds() >= TIME_OUT_SHARE * budget.amount();
    }

    private record Summary(
            String set,
            String solver,
            LongArrayList counts,
            double meanSeconds,
            double maxSeconds,
            double meanGap,
            long missed,
            List<SolverTrial> trials) {
        List<Object> cells(Object mean, Object max, Object gap) {
            return Stream.of(List.of(set, solver), counts.collect(Long::toString), List.of(mean, max, gap, missed))
                    .<Object>flatMap(List::stream)
                    .toList();
        }
    }

    private List<Summary> summaries() {
        List<Summary> summaries = new ArrayList<>();
        sets.forEach((set, solvers) -> solvers.forEach((solver, own) -> {
            LongArrayList counts = new LongArrayList();
            for (String status : List.of("optimal", "feasible", "infeasible", "unknown", "refused")) {
                counts.add(own.stream()
                        .filter(trial -> trial.status().equals(status))
                        .count());
            }
            counts.add(own.stream().filter(this::timedOut).count());
            DoubleSummaryStatistics seconds =
                    own.stream().mapToDouble(SolverTrial::seconds).summaryStatistics();
            double meanGap = mean(own, trial -> best.gap(trial, trial.solution().makespan()));
            long missed = own.stream()
                    .filter(trial -> !trial.solution().hasSchedule() && best.exists(trial))
                    .count();
            summaries.add(
                    new Summary(set, solver, counts, seconds.getAverage(), seconds.getMax(), meanGap, missed, own));
        }));
        return summaries;
    }

    /** Status counts, times and gaps by set and backend. */
    public Table summary() {
        Table table = Table.of(
                "Backends by set",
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
                "by its own search",
                "search");
        summaries()
                .forEach(row -> table.add(joined(
                                row.cells(
                                        Cells.seconds(row.meanSeconds()),
                                        Cells.seconds(row.maxSeconds()),
                                        percent(row.meanGap())),
                                List.of(
                                        row.trials().stream()
                                                .filter(trial -> trial.refusal().isEmpty()
                                                        && trial.solution().route() == Solution.Route.BACKEND)
                                                .count(),
                                        rates(row.trials())))
                        .toArray()));
        return table;
    }

    /** The mean gaps to the given bounds, and how many of those each backend improves. */
    public Table againstTables() {
        Table table = Table.of(
                "Against the given tables; improved.csv has the better bounds",
                "set",
                "solver",
                "above lower bound",
                "above upper bound",
                "better lower",
                "better upper");
        summaries()
                .forEach(row -> table.add(
                        joined(List.of(row.set(), row.solver()), tables.summary(row.trials(), SolverReport::percent))
                                .toArray()));
        return table;
    }

    /** Over the trials that have a value. */
    static double mean(List<SolverTrial> trials, ToDoubleFunction<SolverTrial> value) {
        return trials.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static String percent(double share) {
        return Cells.fixed(100 * share, 2) + (Double.isNaN(share) ? "" : "%");
    }

    private static List<Object> joined(List<?>... parts) {
        return Stream.of(parts).<Object>flatMap(List::stream).toList();
    }

    private static long total(List<SolverTrial> trials, Solver.Count kind) {
        return trials.stream().mapToLong(trial -> trial.count(kind)).sum();
    }

    private static long rate(List<SolverTrial> trials, Solver.Count kind) {
        return Math.round(total(trials, kind)
                / trials.stream().mapToDouble(SolverTrial::seconds).sum());
    }

    private static List<Long> counts(List<SolverTrial> trials) {
        return Stream.of(Solver.Count.values())
                .flatMap(kind -> Stream.of(total(trials, kind), rate(trials, kind)))
                .toList();
    }

    private static String rates(List<SolverTrial> trials) {
        return Stream.of(Solver.Count.values())
                .filter(kind -> total(trials, kind) > 0)
                .map(kind -> String.format(
                        Locale.ROOT,
                        "%,d %s (%,d/s)",
                        total(trials, kind),
                        kind.name().toLowerCase(Locale.ROOT),
                        rate(trials, kind)))
                .collect(Collectors.joining(", "));
    }

    /** Where a proof or a table's lower bound is refuted by a known schedule, which would be a fault. */
    public List<String> contradictions() {
        return trials.stream()
                .flatMap(trial -> best.contradiction(trial).stream())
                .toList();
    }

    /** Writes the files. */
    public void write(Path folder) {
        writeTables(folder);
        writePage(folder);
    }

    private void writeTables(Path folder) {
        CsvWriter.write(
                folder.resolve(TRIALS),
                TRIAL_HEADER,
                trials,
                trial -> joined(
                        List.of(
                                trial.instance().set(),
                                trial.instance().name(),
                                trial.solver(),
                                trial.status(),
                                trial.solution().makespan(),
                                trial.solution().lowerBound(),
                                best.of(trial),
                                best.gap(trial, trial.solution().makespan()),
                                trial.seconds(),
                                timedOut(trial)),
                        tables.cells(trial),
                        counts(List.of(trial)),
                        List.of(
                                trial.refusal().isEmpty()
                                        ? trial.solution().route().label()
                                        : "")));
        CsvWriter.write(
                folder.resolve(SUMMARY),
                SUMMARY_HEADER,
                summaries(),
                row -> joined(
                        row.cells(row.meanSeconds(), row.maxSeconds(), row.meanGap()),
                        tables.summary(row.trials(), Double::valueOf),
                        counts(row.trials())));
        tables.writeImproved(folder.resolve(IMPROVED), trials);
    }

    private void writePage(Path folder) {
        List<String> findings = new ArrayList<>();
        sets.forEach((set, solvers) -> findings.add("%s. Makespan: %s. Time: %s."
                .formatted(
                        set,
                        Rankings.of(onMakespan(solvers), Metric.MAKESPAN),
                        Rankings.of(tournament(solvers, SolverTrial::seconds), Metric.OFFLINE))));
        Page page = new Page("maxlag backends", contradictions(), findings);
        page.heading(
                "Summary",
                "The gap is to the best known makespan. Missed counts the instances with a known schedule on which the backend found none. A feasible answer without a time-out stopped early because nothing improved.");
        page.table(summary());
        if (hasTables) {
            page.table(againstTables());
        }
        page.heading(
                "Curves",
                "The anytime curves are over the instances with a known schedule, and each starts when the backend has one for all of them. The performance profile gives the share of instances on which a backend reached the best known makespan, or proved that there is none, within a factor of the fastest.");
        sets.forEach((set, solvers) -> {
            page.group(set, set, "");
            SolverCurves curves = new SolverCurves(solvers, best);
            page.charts(List.of(curves.anytime(), curves.profile()));
        });
        page.heading("Pairwise tests", ReportSections.TESTS_EXPLAINED);
        sets.forEach((set, solvers) -> {
            page.group(set, set, "");
            page.table(ResultTables.pairwise("Tests on makespan", onMakespan(solvers), Metric.MAKESPAN));
            page.table(
                    ResultTables.pairwise("Tests on time", tournament(solvers, SolverTrial::seconds), Metric.OFFLINE));
        });
        page.write(folder.resolve(Page.FILE));
    }

    private static Tournament onMakespan(Map<String, List<SolverTrial>> solvers) {
        return tournament(
                solvers,
                trial -> trial.solution().hasSchedule() ? trial.solution().makespan() : Double.POSITIVE_INFINITY);
    }

    private static Tournament tournament(Map<String, List<SolverTrial>> solvers, ToDoubleFunction<SolverTrial> metric) {
        Map<String, double[]> values = new LinkedHashMap<>();
        solvers.forEach((solver, own) -> values.put(
                solver,
                own.stream()
                        .mapToDouble(trial -> trial.solution().status() == Solution.Status.UNKNOWN
                                ? Double.POSITIVE_INFINITY
                                : metric.applyAsDouble(trial))
                        .toArray()));
        return Tournament.of(
                values,
                IntStream.rangeClosed(1, solvers.values().iterator().next().size())
                        .toArray());
    }
}
