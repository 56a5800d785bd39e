package org.maxlag.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.OutputFile;
import org.maxlag.format.io.RecordLog;
import org.maxlag.internal.Warnings;

/** Keeps the runs of other settings or inputs out of a campaign's folder. */
final class ResumeGuard {
    private static final int MAX_DIFFERENCES = 8;

    private ResumeGuard() {}

    /** Refuses a folder that holds anything but this workload's runs, and gives it a manifest if it has none. */
    static void claim(Path folder, Workload workload) {
        Path file = folder.resolve(Manifest.FILE);
        List<Path> logs = Journal.logs(folder);
        Optional<JsonValue> stored = read(file, !logs.isEmpty());
        if (stored.isPresent()) {

            requireSame(file, stored.get(), workload);
            return;
        }
        if (!logs.isEmpty()) {
            requireSameJournal(folder, logs, workload);
            OutputFile.setAside(file);
            Warnings.once(file + " was lost or damaged, and is written again from the journal");
        } else if (Experiment.isIn(folder) || Files.exists(folder.resolve(SolverTrial.FILE))) {
            throw new BadInput(
                    folder, "holds results but no " + Manifest.FILE + " that says what they are; choose another --out");
        }
        Map<String, String> projects = new LinkedHashMap<>();
        workload.instances().forEach(instance -> projects.put(instance.label(), Manifest.hashOf(instance.project())));
        new Manifest(workload.describe(), workload.inputs(), projects).write(folder);
    }

    /** The same, but it says whether the folder could be claimed. */
    static boolean admits(Path folder, Workload workload) {
        try {
            claim(folder, workload);
            return true;
        } catch (BadInput other) {
            return false;
        }
    }

    private static Optional<JsonValue> read(Path manifest, boolean canDoWithout) {
        try {
            return Files.exists(manifest) ? Optional.of(JsonValue.read(manifest)) : Optional.empty();
        } catch (BadInput damaged) {
            if (canDoWithout) {
                return Optional.empty();
            }
            throw damaged;
        }
    }

    private static void requireSameJournal(Path folder, List<Path> logs, Workload workload) {
        boolean bare = false;
        for (Path log : logs) {
            Optional<JsonValue> header = RecordLog.header(log);
            if (header.flatMap(record -> record.find("settings")).isPresent()) {
                requireSame(log, header.orElseThrow(), workload);
            } else {
                bare |= header.isPresent();
            }
        }
        if (bare && workload instanceof Grid grid) {
            requireSameRuns(folder, grid);
        }
    }

    /** For a journal whose header holds no settings. Its samples show the seed, the noise and the inputs' durations. */
    private static void requireSameRuns(Path folder, Grid grid) {
        Journal journal = new Journal(folder);
        List<Unit> present =
                grid.units.stream().filter(unit -> journal.has(unit.key())).toList();
        if (present.size() < journal.unitKeys().size()
                || !present.stream()
                        .allMatch(unit -> UnitResult.fromJson(unit, journal.read(unit.key()))
                                .fits(unit, grid.settings))) {
            throw new BadInput(
                    folder,
                    "has no " + Manifest.FILE
                            + ", and its journal holds other instances, methods or samples; choose another --out");
        }
        Warnings.once(folder + ": the journal has these methods and samples, but does not say under which limits");
    }

    private static void requireSame(Path file, JsonValue json, Workload workload) {
        Manifest stored = Manifest.of(json);
        List<String> differences = new ArrayList<>();
        compare(
                stored.settings(),
                workload.describe(),
                (name, was, is) -> differences.add("%s was %s and is now %s"
                        .formatted(name, was == null ? "not set" : was, is == null ? "not set" : is)));
        compare(
                stored.inputs(),
                workload.inputs(),
                (name, was, is) -> differences.add(name
                        + (was == null ? " is new" : is == null ? " is no longer among the inputs" : " has changed")));
        if (!differences.isEmpty()) {
            throw new BadInput(
                    file,
                    "the folder holds another experiment; choose another --out, or restore what differs:\n  "
                            + InputErrors.few(differences, MAX_DIFFERENCES, "\n  "));
        }
    }

    private interface Difference {
        void accept(String name, @Nullable String was, @Nullable String is);
    }

    private static void compare(Map<String, String> stored, Map<String, String> wanted, Difference difference) {
        Stream.concat(wanted.keySet().stream(), stored.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(stored.get(name), wanted.get(name)))
                .forEach(name -> difference.accept(name, stored.get(name), wanted.get(name)));
    }
}
