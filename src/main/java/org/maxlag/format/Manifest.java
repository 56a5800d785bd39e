package org.maxlag.format;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.maxlag.format.io.Hashes;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.Internal;
import org.maxlag.project.Project;
import org.maxlag.solver.SolverSpec;

/** {@code manifest.json}: what a folder's runs were made from and on. */
@Internal
public final class Manifest {
    /** The file's name. */
    public static final String FILE = "manifest.json";

    /** The name of a file of samples among the inputs. */
    public static final String SCENARIO_FILE = "the scenario file";

    private static final int VERSION = 1;
    private static final String PROJECTS = "project_hashes";

    /** The system properties that change results. */
    private static final List<String> PROPERTIES = List.of("maxlag.cpsat");

    private Manifest() {}

    /** Writes a folder's manifest for this JVM and machine. */
    public static void write(Path folder, Map<String, String> settings, Map<String, String> inputs) {
        write(folder, settings, inputs, Map.of());
    }

    /** The same for runs on some projects, which are named as among the inputs. */
    public static void write(
            Path folder, Map<String, String> settings, Map<String, String> inputs, Map<String, Project> projects) {
        ObjectNode root = Json.object().put("format_version", VERSION);
        root.setAll(identity(settings, inputs));
        projects.forEach((name, project) -> root.withObjectProperty(PROJECTS).put(name, hashOf(project)));
        root.put("started", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        OutputFile.write(folder.resolve(FILE), Json.document(root.setAll(host())));
    }

    /** Of what the project says, however its file was saved. */
    private static String hashOf(Project project) {
        byte[] content = Json.line(ProjectJsonWriter.write(project)).getBytes(StandardCharsets.UTF_8);
        return Hashes.ofFiles(Map.of("project", content));
    }

    /** The part of a manifest that decides the results. */
    public static ObjectNode identity(Map<String, String> settings, Map<String, String> inputs) {
        ObjectNode identity = Json.object();
        settings.forEach(identity.putObject("settings")::put);
        properties().forEach(identity.putObject("properties")::put);
        inputs.forEach(identity.putObject("input_sha256")::put);
        return identity;
    }

    /** The SHA-256 of each file that configures one of these backends, by the backend's name. */
    public static Map<String, String> configHashes(List<String> solvers) {
        Map<String, String> hashes = new LinkedHashMap<>();
        solvers.forEach(name -> SolverSpec.parse(name)
                .configFile()
                .ifPresent(file -> hashes.put("the configuration of " + name, Hashes.ofFile(file))));
        return hashes;
    }

    /** The system properties that are set and change results. */
    public static Map<String, String> properties() {
        return PROPERTIES.stream()
                .filter(name -> !System.getProperty(name, "").isBlank())
                .collect(Collectors.toMap(name -> name, System::getProperty));
    }

    /** The revision, JVM and processor of this process. */
    public static ObjectNode host() {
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

    /** The revision and the JVM, for a page. */
    public static String describeHost() {
        return "maxlag (%s), %s."
                .formatted(host().get("revision").asText(), host().get("jvm").asText());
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

    /** The settings in the manifest beside a file; none if it has no manifest. */
    public static Map<String, String> settingsBeside(Path file) {
        return partBeside(file, "settings");
    }

    /** The same for the hashes of the inputs. */
    public static Map<String, String> inputsBeside(Path file) {
        return partBeside(file, "input_sha256");
    }

    private static Map<String, String> partBeside(Path file, String key) {
        Map<String, String> part = new LinkedHashMap<>();
        Path manifest = file.resolveSibling(FILE);
        if (Files.exists(manifest)) {
            JsonValue stored = JsonValue.read(manifest);
            requireKnownVersion(stored);
            stored.find(key).ifPresent(own -> own.members().forEach((name, value) -> part.put(name, value.text())));
        }
        return part;
    }

    /** Refuses result files in which one name stands for different projects, or for different configurations of a backend. */
    public static void requireSameProjects(List<Path> files) {
        record Seen(Path file, String bytes, Optional<String> project) {}
        Map<String, Seen> first = new HashMap<>();
        for (Path file : files) {
            Map<String, String> projects = partBeside(file, PROJECTS);
            inputsBeside(file).forEach((name, hash) -> {
                Seen own = new Seen(file, hash, Optional.ofNullable(projects.get(name)));
                Seen earlier = first.computeIfAbsent(name, unused -> own);
                boolean isSame =
                        earlier.bytes.equals(hash) || (own.project.isPresent() && own.project.equals(earlier.project));
                if (!isSame && !name.equals(SCENARIO_FILE)) {
                    throw new InputException(
                            file,
                            "%s was another file here than in %s, and runs on different projects or configurations cannot be compared"
                                    .formatted(name, earlier.file));
                }
            });
        }
    }

    /** Refuses the settings of some runs, one of which is in this file, if they name different objectives. */
    public static void requireOneObjective(List<Map<String, String>> settings, Path file) {
        if (settings.stream()
                        .filter(own -> own.containsKey("solver"))
                        .map(own -> own.getOrDefault("objective", ""))
                        .distinct()
                        .count()
                > 1) {
            throw new InputException(file, "these runs have different objectives, and so cannot be compared");
        }
    }

    /** Refuses a manifest that this release cannot read. */
    public static void requireKnownVersion(JsonValue stored) {
        JsonValue version = stored.get("format_version");
        if (version.whole() > VERSION) {
            throw version.error("the folder has format version %d, and this maxlag reads up to %d"
                    .formatted(version.whole(), VERSION));
        }
    }
}
