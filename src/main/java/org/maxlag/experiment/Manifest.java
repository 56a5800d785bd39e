package org.maxlag.experiment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.InputException;
import org.maxlag.format.Json;
import org.maxlag.format.JsonValue;
import org.maxlag.format.OutputFile;

/** {@code manifest.json}: what a folder's runs were made from and on. It guards the folder against other settings. */
public final class Manifest {
    static final String FILE = "manifest.json";

    private static final int VERSION = 1;
    private static final int MAX_DIFFERENCES = 8;

    private Manifest() {}

    /** Writes a folder's manifest for this JVM and machine. */
    public static void write(Path folder, Map<String, String> settings, Map<String, String> inputs) {
        ObjectNode root = Json.object().put("format_version", VERSION);
        settings.forEach(root.putObject("settings")::put);
        inputs.forEach(root.putObject("input_sha256")::put);
        root.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        OutputFile.write(folder.resolve(FILE), Json.document(root.setAll(host())));
    }

    /** The revision, JVM and processor of this process. */
    static ObjectNode host() {
        return Json.object()
                .put(
                        "revision",
                        System.getProperty(
                                "maxlag.revision",
                                "release " + Manifest.class.getPackage().getImplementationVersion()))
                .put("jvm", System.getProperty("java.vm.name") + " " + Runtime.version())
                .put("os", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
                .put("cpu", cpu())
                .put("cores", Runtime.getRuntime().availableProcessors());
    }

    private static String cpu() {
        String fallback = System.getProperty("os.arch");
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .map(line -> line.replaceFirst("[^:]*: *", ""))
                    .findFirst()
                    .orElse(fallback);
        } catch (IOException notLinux) {
            return fallback;
        }
    }

    /** Refuses a folder that holds anything but this grid's runs. */
    static void check(Path folder, Grid grid) {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            if (Experiment.isIn(folder)) {
                throw new InputException(
                        folder, "holds results but no " + FILE + " that says what they are; choose another --out");
            }
            return;
        }
        JsonValue stored = JsonValue.read(file);
        JsonValue version = stored.get("format_version");
        if (version.whole() > VERSION) {
            throw version.error("the folder has format version %d, and this maxlag reads up to %d"
                    .formatted(version.whole(), VERSION));
        }
        List<String> differences = new ArrayList<>();
        compare(
                stored.get("settings"),
                grid.describe(),
                (name, was, is) -> differences.add("%s was %s and is now %s"
                        .formatted(name, was == null ? "not set" : was, is == null ? "not set" : is)));
        compare(
                stored.get("input_sha256"),
                grid.inputs,
                (name, was, is) -> differences.add(name
                        + (was == null ? " is new" : is == null ? " is no longer among the inputs" : " has changed")));
        if (!differences.isEmpty()) {
            throw new InputException(
                    file,
                    "the folder holds another experiment; choose another --out, or restore what differs:\n  "
                            + differences.stream().limit(MAX_DIFFERENCES).collect(Collectors.joining("\n  "))
                            + (differences.size() > MAX_DIFFERENCES
                                    ? "\n  and " + (differences.size() - MAX_DIFFERENCES) + " more"
                                    : ""));
        }
    }

    private interface Difference {
        void accept(String name, @Nullable String was, @Nullable String is);
    }

    private static void compare(JsonValue stored, Map<String, String> wanted, Difference difference) {
        Set<String> names = new LinkedHashSet<>(wanted.keySet());
        names.addAll(stored.members().keySet());
        for (String name : names) {
            JsonValue was = stored.members().get(name);
            if (was == null || !was.text().equals(wanted.get(name))) {
                difference.accept(name, was == null ? null : was.text(), wanted.get(name));
            }
        }
    }
}
