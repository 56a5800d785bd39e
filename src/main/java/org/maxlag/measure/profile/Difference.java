package org.maxlag.measure.profile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.TDistribution;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.measure.paired.Duel;
import org.maxlag.measure.paired.Pair;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** What has moved between two sides, by method. The totals are those of the paired timing, so the two cannot disagree. */
final class Difference {
    /** The chance of showing any change where there is none. */
    private static final double ERROR_RATE = 0.01;

    /** Smaller methods cannot pass their noise, and so do not share the error rate. */
    private static final double LEAST_SHARE = 0.02;

    private static final int ROWS_SHOWN = 10;

    /** A method's cost per operation, and how far it may seem to move by chance. */
    private record Row(String method, double old, double changed, double noise) {
        double change() {
            return Math.abs(changed - old) > noise ? changed - old : 0;
        }
    }

    private final Duel duel;
    private final String unit;
    private final double oldCost;
    private final double newCost;
    private final List<Row> rows;
    private final Map<String, Row> byMethod;

    Difference(Shift shift, Duel duel, Sampler.Event event) {
        this.duel = duel;
        boolean isTime = event.equals(Sampler.Event.CPU);
        unit = isTime ? "us" : "bytes";
        oldCost = isTime ? duel.oldMicroseconds() : duel.typical(Pair::oldBytes);
        newCost = isTime ? duel.newMicroseconds() : duel.typical(Pair::newBytes);
        List<Shift.Moved<String>> moves =
                shift.of(recording -> recording.of(event).methodShares(), oldCost, newCost);
        long large = moves.stream()
                .filter(moved -> moved.old() + moved.changed() > LEAST_SHARE * (oldCost + newCost))
                .count();
        double quantile = new TDistribution(null, shift.old().size() - 1)
                .inverseCumulativeProbability(1 - ERROR_RATE / Math.max(1, large) / 2);
        double doubtOfTotal = isTime ? duel.ratio().high() / duel.ratio().mean() - 1 : 0;
        rows = moves.stream()
                .map(moved -> new Row(
                        moved.key(),
                        moved.old(),
                        moved.changed(),
                        Math.hypot(quantile * moved.error(), Math.min(moved.old(), moved.changed()) * doubtOfTotal)))
                .sorted(Comparator.comparingDouble((Row row) -> -Math.abs(row.change()))
                        .thenComparingDouble(row -> -row.changed))
                .toList();
        byMethod = rows.stream().collect(Collectors.toMap(Row::method, row -> row));
    }

    /** A method's old cost over its new one; 1 unless it has clearly moved. */
    double oldOverNew(String method) {
        Row row = byMethod.get(method);
        return row == null || row.change() == 0 ? 1 : row.old / row.changed;
    }

    void write(Path file) {
        CsvWriter.write(
                file,
                "method,old_%1$s,new_%1$s,change_%1$s,noise_%1$s".formatted(unit),
                rows,
                row -> List.of(row.method, row.old, row.changed, row.change(), row.noise));
    }

    List<String> findings() {
        List<String> findings = new ArrayList<>();
        findings.add("New time over old: %s, %s.".formatted(Cells.ratio(duel.ratio()), duel.verdict()));
        duel.notes().forEach(note -> findings.add("Note: " + note + "."));
        if (rows.stream().allMatch(row -> row.change() == 0)) {
            findings.add("No method has moved by more than its noise.");
        }
        return findings;
    }

    Table table() {
        Table table = Table.of(
                "What moved, in %s per operation, of %s before and %s now"
                        .formatted(unit, Cells.rounded(oldCost), Cells.rounded(newCost)),
                "change",
                "noise",
                "old",
                "new",
                "method");
        rows.stream()
                .filter(row -> row.change() != 0)
                .limit(ROWS_SHOWN)
                .forEach(row -> table.add(
                        (row.change() > 0 ? "+" : "") + Cells.rounded(row.change()),
                        Cells.rounded(row.noise),
                        Cells.rounded(row.old),
                        Cells.rounded(row.changed),
                        row.method));
        return table;
    }
}
