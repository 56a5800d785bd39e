package org.maxlag.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.OutputFile;
import org.maxlag.format.io.RecordLog;

/** The finished units of a folder, from the logs of all its shards, however the grid was split at the time. */
final class Journal {
    private static final int VERSION = 1;
    private static final String FOLDER = "journal";
    /** Every record starts with its unit and whether that crashed, so the index need not parse the runs. */
    private static final String END_OF_SUMMARY = ",\"runs\":[";

    private final Map<String, RecordLog.Entry> entries = new HashMap<>();
    private final Set<String> sound = new HashSet<>();

    /** Reads the index of a folder as it is now. */
    Journal(Path folder) {
        logs(folder).forEach(log -> RecordLog.scan(log, VERSION, this::index));
    }

    static List<Path> logs(Path folder) {
        if (!Files.isDirectory(folder.resolve(FOLDER))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder.resolve(FOLDER))) {
            return files.filter(file -> Folders.extension(file).equals("log"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw Folders.unreadable(folder, failure);
        }
    }

    /** A log's header repeats what the manifest says of the workload, so that it can stand in for a lost one. */
    static RecordLog openShard(Path folder, Shard shard, Workload workload) {
        return RecordLog.open(
                folder.resolve(FOLDER).resolve("shard-%d-of-%d.log".formatted(shard.index(), shard.count())),
                Json.object()
                        .put("format", "maxlag-journal")
                        .put("version", VERSION)
                        .setAll(new Manifest(workload.describe(), workload.inputs(), Map.of()).identity()),
                "another process is running shard " + shard + " in this folder");
    }

    /** Moves the logs of a folder into another, unless a process is writing one. */
    static void move(Path folder, Path target) {
        List<Path> logs = logs(folder);
        if (logs.stream().anyMatch(RecordLog::isOpen)) {
            throw new BadInput(
                    folder, "another process is running other settings in this folder; choose another --out");
        }
        if (!logs.isEmpty()) {
            OutputFile.moveInto(
                    target.resolve(FOLDER),
                    Stream.concat(logs.stream(), Stream.of(status(folder))).toList());
        }
    }

    /** The file that says how far the work had come when it was last collected. */
    static Path status(Path folder) {
        return folder.resolve(FOLDER).resolve("collected.json");
    }

    static Path folderLock(Path folder) {
        return folder.resolve(FOLDER).resolve("folder.lock");
    }

    private void index(RecordLog.Entry entry, String json) {
        JsonValue summary =
                JsonValue.parse(entry.file(), entry.line(), json.substring(0, json.indexOf(END_OF_SUMMARY)) + "}");
        String unit = summary.get("unit").text();
        if (!sound.contains(unit)) {
            entries.put(unit, entry);
            if (!Boolean.parseBoolean(summary.get("errors").text())) {
                sound.add(unit);
            }
        }
    }

    Set<String> unitKeys() {
        return entries.keySet();
    }

    /** A unit that crashed is tried again by the next run. */
    boolean isDone(String unit) {
        return sound.contains(unit);
    }

    boolean has(String unit) {
        return entries.containsKey(unit);
    }

    JsonValue read(String unit) {
        return Objects.requireNonNull(entries.get(unit)).read();
    }
}
