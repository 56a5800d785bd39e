package org.maxlag.report;

import java.nio.file.Path;
import java.util.List;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.report.Scores.Measure;

/** Writes the files that {@link TrialFile} reads back: a row for each trial, and for each step of its progress. */
final class TrialWriter {
    private static final String HEADER =
            "set,instance,solver,status,makespan,lower_bound,best_known,gap,seconds,timed_out,"
                    + TableComparison.COLUMNS + "," + SolverSummary.COUNT_COLUMNS
                    + ",route,seed,primal_integral,dual_integral,limit_s,note,objective";

    private TrialWriter() {}

    static void write(Path folder, List<SolverTrial> trials, Scores scores, TableComparison tables) {
        CsvWriter.write(
                folder.resolve(SolverTrial.FILE),
                HEADER,
                trials,
                trial -> SolverSummary.joined(
                        List.of(
                                trial.key().set(),
                                trial.key().instance(),
                                trial.key().solver(),
                                trial.status(),
                                trial.solution().makespan(),
                                trial.solution().lowerBound(),
                                scores.best.of(trial),
                                scores.best.gap(trial, trial.solution().objective()),
                                trial.seconds(),
                                trial.timedOut()),
                        tables.cells(trial),
                        SolverSummary.counts(List.of(trial)),
                        List.of(
                                trial.route(),
                                trial.key().seed(),
                                scores.of(trial, Measure.PRIMAL_INTEGRAL),
                                scores.of(trial, Measure.DUAL_INTEGRAL),
                                trial.limit(),
                                trial.note(),
                                trial.solution().objective())));
        CsvWriter.write(
                folder.resolve(StoredTrials.PROGRESS),
                "set,instance,solver,seed,seconds,objective,lower_bound",
                trials.stream()
                        .flatMap(trial -> trial.progress().stream()
                                .map(moment -> List.<Object>of(
                                        trial.key().set(),
                                        trial.key().instance(),
                                        trial.key().solver(),
                                        trial.key().seed(),
                                        moment.seconds(),
                                        Double.isFinite(moment.objective()) ? moment.objective() : Double.NaN,
                                        InstanceResults.boundText(moment.bound()))))
                        .toList(),
                row -> row);
    }
}
