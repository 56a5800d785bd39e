package org.maxlag.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.experiment.SolverTrial.Moment;
import org.maxlag.format.Manifest;
import org.maxlag.format.Migrations;
import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;
import org.maxlag.format.io.TextFile;
import org.maxlag.results.ResultFiles;
import org.maxlag.solver.Solution;
import org.maxlag.solver.Solver;

/** Reads one {@code solvers.csv}, with the progress and the schedules beside it. A trial whose progress is not there has only its answer. */
final class TrialFile {
    private record Found(String label, String solver, double makespan) {}

    private record Schedule(int[] starts, int[] modes) {}

    private static final Schedule NO_SCHEDULE = new Schedule(new int[0], new int[0]);

    private final TextFile file;
    private final Manifest manifest;
    private final String suffix;
    private final Map<SolverTrial.Key, List<Moment>> progress = new HashMap<>();
    private final Map<Found, Schedule> schedules = new HashMap<>();

    /** @param suffix for the name of each backend */
    TrialFile(TextFile file, Manifest manifest, String suffix) {
        this.file = file;
        this.manifest = manifest;
        this.suffix = suffix;
        beside(
                StoredTrials.PROGRESS,
                row -> progress.computeIfAbsent(key(row), unused -> new ArrayList<>())
                        .add(new Moment(
                                row.decimal("seconds"),
                                number(row, "objective", number(row, "makespan", Double.POSITIVE_INFINITY)),
                                row.text("lower_bound").equals("unsat")
                                        ? Double.POSITIVE_INFINITY
                                        : row.total("lower_bound"))));
        beside(StoredTrials.IMPROVED, row -> addSchedule(row, "ours"));
        beside(StoredTrials.INSTANCES, row -> addSchedule(row, "makespan"));
    }

    private void beside(String name, Consumer<CsvReader> visitor) {
        Path sibling = file.path().resolveSibling(name);
        if (Files.exists(sibling)) {
            forEachRow(TextFile.utf8(sibling), "instance", visitor);
        }
    }

    private void forEachRow(TextFile table, String landmark, Consumer<CsvReader> visitor) {
        CsvReader.forEachRow(table, landmark, row -> {
            Migrations.trialRow(row, manifest);
            visitor.accept(row);
        });
    }

    private void addSchedule(CsvReader row, String makespan) {
        if (row.has("starts")) {
            SolverTrial.Key key = key(row);
            double end = row.has("makespan") ? row.total("makespan") : Double.POSITIVE_INFINITY;
            int[] starts = row.parse("starts", Numbers::wholes);
            if (Arrays.stream(starts).anyMatch(start -> start < 0 || start > end)) {
                throw row.error("this schedule cannot be: a start is negative, or after its makespan");
            }
            schedules.put(
                    new Found(key.label(), key.solver(), row.total(makespan)),
                    new Schedule(starts, row.has("modes") ? row.parse("modes", Numbers::wholes) : new int[0]));
        }
    }

    private SolverTrial.Key key(CsvReader row) {
        long seed = row.parse("seed", Long::parseLong);
        return new SolverTrial.Key(row.name("set"), row.name("instance"), row.name("solver") + suffix, seed);
    }

    private static double number(CsvReader row, String column, double missing) {
        return row.has(column) ? row.total(column) : missing;
    }

    void addTo(Map<SolverTrial.Key, SolverTrial> trials, Map<String, KnownBounds> tables) {
        forEachRow(file, "status", row -> {
            SolverTrial trial = InputErrors.at(file.path(), row.line(), () -> trial(row));
            if (trials.put(trial.key(), trial) != null) {
                throw row.error(
                        "a duplicate row: " + trial.key() + " has been read before; give further runs another --seed");
            }
            if (row.has("table_lower") || row.has("table_upper")) {
                tables.merge(
                        trial.key().label(),
                        new KnownBounds(
                                number(row, "table_lower", 0), number(row, "table_upper", Double.POSITIVE_INFINITY)),
                        KnownBounds::and);
            }
        });
    }

    private SolverTrial trial(CsvReader row) {
        SolverTrial.Key key = key(row);
        String status = row.text("status").toLowerCase(Locale.ROOT);
        double makespan = status.equals("optimal") || status.equals("feasible")
                ? ResultFiles.makespan(row, "makespan")
                : Double.NaN;
        Schedule schedule = schedules.getOrDefault(new Found(key.label(), key.solver(), makespan), NO_SCHEDULE);
        Solution solution = SolverTrial.solution(
                status,
                makespan,
                Double.isNaN(makespan) ? makespan : number(row, "objective", makespan),
                number(row, "lower_bound", status.equals("infeasible") ? Double.NaN : 0),
                schedule.starts,
                schedule.modes,
                row.has("route") ? row.text("route") : "");
        double seconds = row.decimal("seconds");

        return new SolverTrial(
                key,
                status,
                row.has("note") ? row.text("note") : "",
                solution,
                seconds,
                row.has("limit_s") ? row.decimal("limit_s") : Double.NaN,
                progress.getOrDefault(key, List.of(Moment.of(seconds, solution))),
                Stream.of(Solver.Count.values())
                        .mapToLong(kind -> (long) number(row, kind.name().toLowerCase(Locale.ROOT), 0))
                        .toArray());
    }
}
