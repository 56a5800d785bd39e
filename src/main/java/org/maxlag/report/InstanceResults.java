package org.maxlag.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.io.Numbers;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** The trials of one instance, and the best of all backends on it. */
record InstanceResults(List<SolverTrial> trials) {
    static final String HEADER = "set,instance,open,lower_bound,bound_by,makespan,solver,starts,modes,objective";

    /** Keeps the page and the LaTeX file small; the CSV files hold everything. */
    private static final int MAX_ROWS = 500;

    static List<InstanceResults> of(List<SolverTrial> trials) {
        return Standings.grouped(trials, SolverTrial.Key::label).values().stream()
                .map(InstanceResults::new)
                .toList();
    }

    /** Of equal ones, one whose schedule is at hand. */
    private SolverTrial shortest() {
        return Collections.min(
                trials,
                Comparator.<SolverTrial>comparingDouble(trial -> trial.answer().objective())
                        .thenComparingInt(trial -> -trial.solution().starts().length));
    }

    private SolverTrial strongest() {
        return Collections.max(
                trials, Comparator.comparingDouble(trial -> trial.answer().bound()));
    }

    static String boundText(double bound) {
        return Double.isFinite(bound) ? Numbers.text(bound) : "unsat";
    }

    List<Object> row(Scores scores) {
        SolverTrial shortest = shortest();
        return List.of(
                shortest.key().set(),
                shortest.key().instance(),
                scores.isOpen(shortest),
                boundText(strongest().answer().bound()),
                strongest().key().solver(),
                shortest.solution().makespan(),
                shortest.solution().hasSchedule() ? shortest.key().solver() : "",
                shortest.solution().starts(),
                shortest.modesFromOne(),
                shortest.hasObjective() ? shortest.solution().objective() : Double.NaN);
    }

    static Table table(List<InstanceResults> all, List<String> solvers, Scores scores, ShortNames names) {
        List<InstanceResults> open =
                all.stream().filter(own -> scores.isOpen(own.trials.get(0))).toList();
        String measure = all.stream().flatMap(own -> own.trials.stream()).anyMatch(SolverTrial::hasObjective)
                ? "objective"
                : "makespan";
        Table table = Table.of(
                "Mean %ss on the %sopen instances; * is closed with every seed"
                        .formatted(measure, open.size() > MAX_ROWS ? "first " + MAX_ROWS + " " : ""),
                Stream.concat(
                                Stream.of("instance", "best bound", "best " + measure),
                                solvers.stream().map(names::of))
                        .toArray(String[]::new));
        open.stream().limit(MAX_ROWS).forEach(own -> {
            Map<String, List<SolverTrial>> bySolver = Standings.grouped(own.trials, SolverTrial.Key::solver);
            table.add(Stream.concat(
                            Stream.of(
                                    own.trials.get(0).key().label(),
                                    boundText(own.strongest().answer().bound()),
                                    Numbers.text(own.shortest().solution().objective())),
                            solvers.stream().map(solver -> cell(bySolver.getOrDefault(solver, List.of()))))
                    .toArray());
        });
        return table;
    }

    private static String cell(List<SolverTrial> own) {
        List<SolverTrial> solved =
                own.stream().filter(trial -> trial.solution().hasSchedule()).toList();
        if (solved.isEmpty()) {
            return own.stream().map(SolverTrial::status).distinct().collect(Collectors.joining(", "));
        }
        return Cells.fixed(SolverSummary.mean(solved, trial -> trial.solution().objective()), own.size() > 1 ? 1 : 0)
                + (own.stream().allMatch(trial -> trial.solution().isProved()) ? "*" : "")
                + (solved.size() < own.size() ? " (%d of %d)".formatted(solved.size(), own.size()) : "");
    }
}
