package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.SharedData;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;

/** The inputs in {@code cases} of the reference data, each with the answer that its README gives. */
class CasesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "backends/modes.json, choco, 18",
        "backends/watts.json, choco, 21600",
        "backends/seconds.json, choco, 49200",
        "backends/seconds.json, cpsat, 49200",
        "shops/machines-from-0.fjs, lcg, 9",
        "shops/plainshop, lcg, 12",
        "shops/flexshop.txt, lcg, 12",
        "shops/uneven-jobs.jss, lcg, 27",
        "shops/end-marks.jss, lcg, 23",
        "shops/two-tables.jss, lcg, 26",
        "shops/two-tables-with-seeds.jss, lcg, 16"
    })
    void theOptimumIsProved(String file, String backend, int optimum) {
        JsonNode answer = solve(file, backend, 1);

        assertThat(answer.get("status").asText()).isEqualTo("optimal");
        assertThat(answer.get("makespan").asInt()).isEqualTo(optimum);
    }

    @ParameterizedTest
    @CsvSource({
        "backends/long-horizon.json, lcg",
        "backends/large-times.json, cpsat",
        "backends/wide.fjs, hybrid",
        "backends/batches-with-modes.json, timefold"
    })
    void thereIsASchedule(String file, String backend) {
        assertThat(solve(file, backend, 0.1).get("makespan").asInt()).isPositive();
    }

    @Test
    void timefoldSpreadsTheWorkWhenAnyMachineWillDo() {
        assertThat(solve("backends/any-machine.fjs", "timefold", 0.5)
                        .get("makespan")
                        .asInt())
                .isEqualTo(12);
    }

    private static JsonNode solve(String file, String backend, double work) {
        return Cli.succeed(
                        "solve", SharedData.path("cases/" + file), "--solver", backend, "--work-limit", work, "--json")
                .json();
    }

    private void plan(String name) {
        Cli.succeed(
                "plan",
                SharedData.path("cases/live/" + name + ".json"),
                "--solver",
                "lcg",
                "--work-limit",
                0.01,
                "--out",
                folder);
    }

    /** Up to the first answer that is not "running". */
    private List<JsonNode> answers(String name) throws IOException {
        plan(name);
        List<JsonNode> answers = new ArrayList<>();
        try (LiveRun run = new LiveRun(SavedPlan.read(folder, false), folder, false)) {
            for (String event : Files.readAllLines(SharedData.path("cases/live/" + name + ".events"))) {
                JsonNode answer = run.handle(1, event);
                assertThat(answer.has("error")).as("%s", answer).isFalse();
                answers.add(answer);
                if (!answer.get("status").asText().equals("running")) {
                    break;
                }
            }
        }
        return answers;
    }

    @ParameterizedTest
    @CsvSource({"short-bake, 0", "missed-start, 0", "zero-length, 1", "revised-to-zero, 1"})
    void theGuaranteeAfterTheSecondEvent(String name, double guarantee) throws IOException {
        assertThat(answers(name).get(1).path("guarantee").asDouble(0)).isEqualTo(guarantee);
    }

    @Test
    void theForecastSucceedsWhereTheRunDoes() throws IOException {
        List<JsonNode> answers = answers("into-an-outage");
        JsonNode forecast = Cli.json(Files.readString(folder.resolve("forecast.json")));

        assertThat(answers.get(answers.size() - 1).get("status").asText()).isEqualTo("done");
        assertThat(forecast.get("successes")).isEqualTo(forecast.get("runs"));
    }

    @Test
    void aLongHorizonIsPlannedAndBegun() {
        plan("long-horizon");
        try (LiveRun run = new LiveRun(SavedPlan.read(folder, false), folder, false)) {
            assertThat(run.handle(1, "{\"time\": 0}").get("status").asText()).isEqualTo("running");
        }
    }
}
