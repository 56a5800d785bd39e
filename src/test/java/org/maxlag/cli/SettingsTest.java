package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings from outside the command line, and what surrounds a run: its manifest, its JVM and its native code. */
@Tag("slow")
class SettingsTest {
    private static final String PROJECT = "instances/gen30/gen1.sch";

    @TempDir
    Path folder;

    private List<Object> experiment() {
        return List.of(
                "experiment",
                "instances/examples/paper.json",
                "--methods",
                "stnu",
                "--samples",
                1,
                "--out",
                folder.resolve("out"));
    }

    @Test
    void runsUnderASystemPropertyOfAnEarlierReleaseAreNotMixedWithOthers() throws IOException {
        Cli.succeed(experiment());
        Path manifest = folder.resolve("out/manifest.json");
        Files.writeString(
                manifest,
                Files.readString(manifest)
                        .replaceFirst("\\{", "{\"properties\": {\"maxlag.cpsat\": \"linearization_level:1\"},"));
        Cli.assertRefused("maxlag.cpsat was linearization_level:1 and is now not set", experiment());
    }

    @ParameterizedTest
    @CsvSource({
        "num_workers=-5, holds no valid CP-SAT parameters",
        "no_such_thing=1, has no parameter",
        "linearization_level=high, cannot be 'high'"
    })
    void aBadSettingOfCpSatIsRefusedBeforeAnythingRuns(String setting, String cause) {
        Cli.assertRefused(cause, experiment(), "--solver", "cpsat:" + setting);
        Cli.assertRefused(cause, "solve", PROJECT, "--solver", "cpsat:" + setting);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void theJournalStandsInForALostOrDamagedManifest() throws IOException {
        Cli.succeed(experiment());
        Path manifest = folder.resolve("out/manifest.json");
        Files.delete(manifest);
        Cli.assertRefused("time-limit was 0.5 and is now 9", experiment(), "--time-limit", 9);
        assertThat(Cli.succeed(experiment()).err()).contains("1 of 1 are done");
        Files.writeString(manifest, "{\"format_ver");
        assertThat(Cli.succeed(experiment()).err()).contains("1 of 1 are done");
        assertThat(Cli.json(Files.readString(manifest)).at("/settings/methods").asText())
                .isEqualTo("stnu");
        assertThat(folder.resolve("out/manifest.json.damaged")).hasContent("{\"format_ver");
    }

    @Test
    void threadsReachCpSat() throws IOException {
        Cli result = Cli.finish(Cli.process(
                List.of(),
                "solve",
                PROJECT,
                "--solver",
                "cpsat:log_search_progress=true",
                "--threads",
                3,
                "--work-limit",
                0.1));
        assertThat(result.out()).contains("num_workers: 3");
    }

    @Test
    void nativeCodeThatCannotBeLoadedIsSaidPlainly() throws IOException {
        List<String> options = List.of("-Djava.io.tmpdir=" + Files.writeString(folder.resolve("no folder"), ""));
        for (List<?> command : List.of(List.of("solve", PROJECT), experiment())) {
            Cli result = Cli.finish(Cli.process(options, command, "--solver", "mip"));
            assertThat(result.err()).contains("OR-Tools cannot be loaded").doesNotContain("\tat ");
            assertThat(result.exit()).isEqualTo(1);
        }
    }

    /** The first command of the README, on less of the same input, and a plan whose upper bounds are infeasible. */
    @Test
    void withoutNativeCodeExperimentAndPlanStillWork() throws IOException {
        List<String> options = List.of("-Djava.io.tmpdir=" + Files.writeString(folder.resolve("no folder"), ""));
        Cli experiment = Cli.finish(Cli.process(
                options,
                "experiment",
                "instances/gen10",
                "instances/examples",
                "--first",
                2,
                "--samples",
                1,
                "--time-limit",
                0.02,
                "--out",
                folder.resolve("out")));
        assertThat(experiment.exit()).as(experiment.err()).isZero();
        assertThat(Cli.rows(folder.resolve("out")))
                .hasSizeGreaterThan(20)
                .noneMatch(row -> row.get("failure").startsWith("error"));
        Path risky = Files.writeString(folder.resolve("risky.json"), """
        {"activities": [{"name": "rise", "duration": {"uniform": {"min": 1, "max": 10}}, "deadline": 8}]}
        """);
        Cli plan = Cli.finish(Cli.process(
                options, "plan", risky, "--time-limit", 0.3, "--samples", 2, "--out", folder.resolve("plan")));
        assertThat(plan.out()).as(plan.err()).contains("80.0%");
    }

    @Test
    void aForkGetsTheJvmsOptionsTheBenchmarksAndTheUsers() throws IOException {
        Cli result = Cli.finish(Cli.process(
                        List.of("-Dfrom.launcher=1"),
                        "bench",
                        "scaling|chaining",
                        "-f",
                        1,
                        "-wi",
                        0,
                        "-i",
                        1,
                        "-r",
                        "1ms",
                        "-p",
                        "points=100",
                        "-p",
                        "kernel=check",
                        "-p",
                        "family=star",
                        "-p",
                        "activities=10",
                        "-jvmArgsAppend",
                        "-Dfrom.user=1",
                        "-rf",
                        "csv",
                        "-o",
                        "log.txt")
                .directory(folder.toFile()));
        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(Cli.json(Files.readString(folder.resolve("results/bench/jmh.json")))
                        .get(0)
                        .get("jvmArgs")
                        .toString())
                .contains("-Dfrom.launcher=1", "-Xmx2g", "-Dfrom.user=1");
        assertThat(folder.resolve("jmh-result.csv")).content().contains("scaling", "chaining");
        assertThat(folder.resolve("log.txt"))
                .content()
                .contains(
                        "# Benchmark: org.maxlag.benchmarks.ScalingBenchmark",
                        "# Benchmark: org.maxlag.benchmarks.ScheduleBenchmark");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"-lp|param \"executor\" = {earliest, latest", "-lprof|gc: GC profiling", "-lrf|latex"})
    void jmhsListsAreGiven(String option, String expected) {
        assertThat(Cli.succeed("bench", "rte$", option).out()).contains(expected);
    }
}
