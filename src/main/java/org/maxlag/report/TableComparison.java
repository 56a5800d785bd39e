package org.maxlag.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.io.CsvWriter;

/** The backends against published bounds: their gaps to them, and the bounds that they improve. */
final class TableComparison {
    static final String COLUMNS = "table_lower,table_upper,gap_to_lower,gap_to_upper";
    static final String SUMMARY_COLUMNS = "mean_gap_to_lower,mean_gap_to_upper,better_lower,better_upper";

    private record Improvement(SolverTrial trial, boolean isUpper) {}

    private final Map<String, KnownBounds> tables;

    /** The bounds are by instance label. */
    TableComparison(Map<String, KnownBounds> tables) {
        this.tables = tables;
    }

    private KnownBounds of(SolverTrial trial) {
        return tables.getOrDefault(trial.key().label(), KnownBounds.NONE);
    }

    /** NaN where the table states none. */
    private static double stated(double bound) {
        return bound > 0 && Double.isFinite(bound) ? bound : Double.NaN;
    }

    private double gapToLower(SolverTrial trial) {
        return trial.solution().objective() / stated(of(trial).lower()) - 1;
    }

    private double gapToUpper(SolverTrial trial) {
        return trial.solution().objective() / stated(of(trial).upper()) - 1;
    }

    private boolean improvesLower(SolverTrial trial) {
        return tables.containsKey(trial.key().label())
                && trial.answer().bound() > of(trial).lower();
    }

    private boolean improvesUpper(SolverTrial trial) {
        return tables.containsKey(trial.key().label())
                && trial.solution().objective() < of(trial).upper();
    }

    List<Object> cells(SolverTrial trial) {
        return List.of(stated(of(trial).lower()), stated(of(trial).upper()), gapToLower(trial), gapToUpper(trial));
    }

    /** The cells of {@link #SUMMARY_COLUMNS}, with the gaps in the given form. */
    List<Object> summary(List<SolverTrial> trials, DoubleFunction<Object> gap) {
        return List.of(
                gap.apply(SolverSummary.mean(trials, this::gapToLower)),
                gap.apply(SolverSummary.mean(trials, this::gapToUpper)),
                instances(trials, this::improvesLower),
                instances(trials, this::improvesUpper));
    }

    private static long instances(List<SolverTrial> trials, Predicate<SolverTrial> test) {
        return trials.stream()
                .filter(test)
                .map(trial -> trial.key().label())
                .distinct()
                .count();
    }

    /** For each bound that some backend improves, the best value; an upper one comes with its schedule. */
    void writeImproved(Path file, List<SolverTrial> trials) {

        List<Improvement> improvements = new ArrayList<>();
        for (List<SolverTrial> own :
                Standings.grouped(trials, SolverTrial.Key::label).values()) {
            own.stream()
                    .filter(this::improvesUpper)
                    .min(Comparator.comparingDouble(trial -> trial.solution().objective()))
                    .ifPresent(trial -> improvements.add(new Improvement(trial, true)));
            own.stream()
                    .filter(this::improvesLower)
                    .max(Comparator.comparingDouble(trial -> trial.answer().bound()))
                    .ifPresent(trial -> improvements.add(new Improvement(trial, false)));
        }
        CsvWriter.write(file, "set,instance,bound,table,ours,solver,starts,modes", improvements, this::row);
    }

    private List<Object> row(Improvement improvement) {
        SolverTrial trial = improvement.trial();
        boolean isUpper = improvement.isUpper();
        double ours = isUpper ? trial.solution().objective() : trial.answer().bound();
        return List.of(
                trial.key().set(),
                trial.key().instance(),
                isUpper ? "upper" : "lower",
                stated(isUpper ? of(trial).upper() : of(trial).lower()),
                InstanceResults.boundText(ours),
                trial.key().solver(),
                isUpper ? trial.solution().starts() : new int[0],
                isUpper ? trial.modesFromOne() : new int[0]);
    }
}
