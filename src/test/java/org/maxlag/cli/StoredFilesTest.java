package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.format.ProjectJson;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.project.Distribution;

/** What each version of each format looks like on disk. These files never change: every later release has to open them. */
class StoredFilesTest {
    @TempDir
    Path folder;

    private Path copyOf(String name) throws IOException {
        Cli.copyTree(Path.of("src/test/resources/version1", name), folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void aJournalResumesWithNothingRunAgain() throws IOException {
        Path out = copyOf("experiment");
        String stored = Files.readString(out.resolve("results.csv"));
        assertThat(Cli.succeed(
                                "experiment",
                                "instances/examples/paper.json",
                                "--methods",
                                "stnu,proactive:gamma=0.5",
                                "--samples",
                                4,
                                "--out",
                                out)
                        .err())
                .contains("1 of 1 are done");
        assertThat(out.resolve("results.csv")).hasContent(stored);
    }

    @Test
    void aJournalWithoutSettingsStandsInForItsManifestOnlyIfItsRunsFit() throws IOException {
        Path out = copyOf("experiment");
        Files.delete(out.resolve("manifest.json"));
        List<Object> command = List.of("experiment", "instances/examples/paper.json", "--samples", 4, "--out", out);
        Cli.assertRefused("holds other instances, methods or samples", command, "--methods", "stnu");
        Cli.assertRefused(
                "holds other instances, methods or samples",
                command,
                "--methods",
                "stnu,proactive:gamma=0.5",
                "--seed",
                2);
        assertThat(Cli.succeed(command, "--methods", "stnu,proactive:gamma=0.5").err())
                .contains("1 of 1 are done", "written again");
    }

    @Test
    void aPlanAndItsEventLogCarryOn() throws IOException {
        Path stored = copyOf("plan");
        try (LiveRun run = new LiveRun(SavedPlan.read(stored, false), stored, false)) {
            assertThat(run.lastAnswer().orElseThrow().get("time").asInt()).isEqualTo(50);
            assertThat(Json.line(run.handle(1, "{\"time\": 55}"))).contains("\"status\":\"running\"");
        }
    }

    @Test
    void aPlanOfVersion2AllowsForUnseenDurationsAndALaterOneIsRefused() throws IOException {
        Cli.copyTree(Path.of("src/test/resources/version2/plan"), folder);
        SavedPlan plan = SavedPlan.read(folder, false);

        assertThat(plan.project().activity(0).duration()).isInstanceOf(Distribution.Observed.class);
        try (LiveRun run = new LiveRun(plan, folder, false)) {
            assertThat(run.lastAnswer().orElseThrow().get("guarantee").asDouble())
                    .isStrictlyBetween(0.0, 1.0);
        }
        Path file = folder.resolve(SavedPlan.FILE);
        Files.writeString(file, Files.readString(file).replaceFirst("(\"version\" ?: ?)2", "$13"));
        Cli.assertRefused("this plan has format version 3", "dispatch", folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plan",
                "plan-with-modes",
                "plan-with-outages",
                "plan-with-news",
                "plan-by-turns",
                "plan-with-changeovers"
            })
    void aMigratedPlanLosesNothingWhenItIsWrittenAgain(String name) throws IOException {
        Path stored = copyOf(name);
        SavedPlan.read(stored, false).write(folder);
        JsonNode before = Cli.json(Files.readString(stored.resolve(SavedPlan.FILE)));
        JsonNode after = Cli.json(Files.readString(folder.resolve(SavedPlan.FILE)));

        assertThat(after.get("version").asInt()).isEqualTo(2);
        for (String part : List.of(
                "/project",
                "/outline/starts",
                "/outline/durations",
                "/outline/floors",
                "/outline/handovers",
                "/outline/turns/places",
                "/modes")) {
            assertThat(after.at(part)).as(part).containsExactlyElementsOf(before.at(part));
        }
        assertThat(SavedPlan.read(folder, false).outline())
                .hasSameClassAs(SavedPlan.read(stored, false).outline());
    }

    @Test
    void theSchemaAndTheReaderKnowTheSameKeys() throws IOException {
        JsonNode schema = Cli.json(Files.readString(Path.of("docs/project.schema.json")));
        Map<String, JsonNode> places = Map.of(
                "{\"?\": 0}",
                schema,
                "{\"resources\": [{\"name\": \"r\", \"?\": 0}], \"activities\": [{\"name\": \"a\"}]}",
                schema.at("/$defs/resource"),
                "{\"activities\": [{\"name\": \"a\", \"?\": 0}]}",
                schema.at("/$defs/activity"),
                "{\"activities\": [{\"name\": \"a\", \"duration\": {\"?\": 0}}]}",
                schema.at("/$defs/distribution"),
                "{\"activities\": [{\"name\": \"a\", \"duration\": 1}], \"lags\": [{\"?\": 0}]}",
                schema.at("/$defs/lag"),
                "{\"activities\": [{\"name\": \"a\", \"duration\": 1}], \"unavailable\": [{\"?\": 0}]}",
                schema.at("/$defs/outage"),
                "{\"activities\": [{\"name\": \"a\", \"duration\": 1}], \"objective\": {\"?\": 0}}",
                schema.at("/$defs/objective"),
                "{\"resources\": [{\"name\": \"r\", \"capacity\": 1, \"changeovers\": [{\"?\": 0}]}], \"activities\": [{\"name\": \"a\"}]}",
                schema.at("/$defs/changeover"));
        places.forEach((probe, definition) -> {
            String refusal = catchThrowable(() -> ProjectJson.read(JsonValue.parse(folder, 1, probe)))
                    .getMessage();
            assertThat(definition.get("properties").fieldNames())
                    .toIterable()
                    .containsExactly(
                            refusal.replaceFirst(".*the keys here are ", "").split(", "));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "plan-with-modes, 27, 2",
        "plan-with-outages, 9, 1",
        "plan-with-news, 13, 0",
        "plan-by-turns, 12, 4",
        "plan-with-changeovers, 10, 0"
    })
    void aRunOfAnyKindGoesOnUnderItsGuarantee(String name, int time, int running) throws IOException {
        Path stored = copyOf(name);
        SavedPlan plan = SavedPlan.read(stored, false);
        try (LiveRun run = new LiveRun(plan, stored, false)) {
            JsonNode last = Cli.json(Json.line(run.lastAnswer().orElseThrow()));
            assertThat(last.get("time").asInt()).isEqualTo(time);
            assertThat(last.get("running")).hasSize(running);
            assertThat(run.handle(1, "{\"time\": %d}".formatted(time + 1))
                            .get("guarantee")
                            .asDouble())
                    .isOne();
        }
        assertThat(plan.modes().isEmpty()).isEqualTo(!name.endsWith("modes"));
    }

    @Test
    void anExperimentWithModesResumesAndIsReported() throws IOException {
        Path out = copyOf("experiment-with-modes");
        String stored = Files.readString(out.resolve("results.csv"));
        Path project = Files.move(
                out.resolve("machines.json"),
                Files.createDirectory(folder.resolve("examples")).resolve("machines.json"));

        assertThat(Cli.succeed(
                                "experiment",
                                project,
                                "--methods",
                                "adaptive,proactive",
                                "--samples",
                                2,
                                "--solver",
                                "lcg",
                                "--work-limit",
                                0.01,
                                "--out",
                                out)
                        .err())
                .contains("1 of 1 are done");
        assertThat(out.resolve("results.csv")).hasContent(stored);
        assertThat(Cli.succeed("report", out, "--out", folder.resolve("report")).out())
                .contains("adaptive");
    }

    @Test
    void aRunOfSolversIsReportedWithAllItsColumnsAndKeptBesideANewOne() throws IOException {
        Path out = copyOf("solvers");
        Cli.succeed("report", out, "--out", folder.resolve("report"));

        for (String file : List.of("solvers.csv", "summary.csv", "improved.csv")) {
            List<String> stored = Files.readAllLines(out.resolve(file));
            List<String> written = Files.readAllLines(folder.resolve("report").resolve(file));
            assertThat(written).hasSameSizeAs(stored).hasSizeGreaterThan(1);
            IntStream.range(0, stored.size())
                    .forEach(line -> assertThat(written.get(line)).startsWith(stored.get(line) + ","));
        }
        Cli.succeed("solvers", "instances/gen10/gen1.sch", "--solver", "lcg", "--out", out);
        assertThat(out.resolve("run-1/solvers.csv"))
                .hasSameBinaryContentAs(Path.of("src/test/resources/version1/solvers/solvers.csv"));
    }

    @Test
    void aJournalOfSolversResumesWithNothingRunAgain() throws IOException {
        Path out = copyOf("solvers-journal");
        List<String> files = List.of("solvers.csv", "progress.csv");
        for (String file : files) {
            Files.delete(out.resolve(file));
        }
        List<String> instances = List.of("instances/gen10/gen1.sch", "instances/gen10/gen2.sch");
        assertThat(Cli.succeed(
                                "solvers",
                                instances,
                                "--solver",
                                "lcg,timefold",
                                "--seeds",
                                2,
                                "--work-limit",
                                0.01,
                                "--out",
                                out)
                        .err())
                .contains("8 of 8 are done");
        files.forEach(file -> assertThat(out.resolve(file))
                .hasSameTextualContentAs(Path.of("src/test/resources/version1/solvers-journal", file)));
    }
}
