package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.SharedData;

/** What {@code plan} forecasts, and the field's measure in {@code experiment}. */
class ForecastTest {
    /** Two branches of which the first is the longer in three runs of four, and a step that never matters. */
    private static final String BRANCHES = """
            {"resources": [{"name": "oven", "capacity": 1}],
             "activities": [{"name": "mostly", "duration": {"uniform": {"min": 10, "max": 49}}},
                            {"name": "first", "duration": 9, "demands": {"oven": 1}, "deadline": 9},
                            {"name": "second", "duration": 10, "demands": {"oven": 1}},
                            {"name": "never", "duration": {"exponential": {"mean": 1}}},
                            {"name": "last", "duration": 5}],
             "lags": [{"from": "mostly", "to": "last", "min": 0}, {"from": "second", "to": "last", "min": 0}]}
            """;

    @TempDir
    Path folder;

    private JsonNode forecast(Object project, Object... options) throws IOException {
        Cli.succeed("plan", project, List.of(options), "--out", folder.resolve("plan"));
        return Cli.json(Files.readString(folder.resolve("plan/forecast.json")));
    }

    @Test
    void itSaysHowOftenEachActivityIsCritical() throws IOException {
        JsonNode forecast = forecast(
                Files.writeString(folder.resolve("branches.json"), BRANCHES), "--work-limit", 0.1, "--samples", 2000);
        assertThat(forecast.at("/criticality/mostly").asDouble()).isCloseTo(31 / 40.0, within(0.03));
        assertThat(forecast.at("/criticality/second").asDouble()).isCloseTo(10 / 40.0, within(0.03));
        assertThat(forecast.at("/criticality/first")).isEqualTo(forecast.at("/criticality/second"));
        assertThat(forecast.at("/criticality/never").asDouble()).isZero();
        assertThat(forecast.at("/criticality/last").asDouble()).isOne();
        assertThat(forecast.get("p50").asDouble()).isCloseTo(34.5, within(2.0));
        assertThat(forecast.get("p90").asDouble()).isCloseTo(50.5, within(2.0));
    }

    @Test
    void itRunsTheLivePolicyIfTheLimitPaysForThatAndElseNamesTheCheaperOne() throws IOException {
        Object[] options = {"--method", "adaptive:budget=0.001", "--noise", 1, "--work-limit", 0.1, "--samples", 2};
        assertThat(forecast("instances/gen10/gen1.sch", options).get("policy").asText())
                .isEqualTo("adaptive:budget=0.001");
        options[options.length - 1] = 2000;
        assertThat(forecast("instances/gen10/gen1.sch", options).get("policy").asText())
                .isEqualTo("adaptive:budget=0.001:replan=off");
    }

    @Test
    void aNoiseLevelThatAModelCannotUseGetsAWarning() {
        List<String> dryRun = List.of("experiment", "instances/gen10/gen1.sch", "--dry-run", "--noise-model");
        assertThat(Cli.succeed(dryRun, "u1").err()).doesNotContain("no effect");
        assertThat(Cli.succeed(dryRun, "authors", "--noise", 2).err()).doesNotContain("no effect");
        assertThat(Cli.succeed(dryRun, "u1", "--noise", 2).err()).contains("--noise has no effect");
    }

    @Test
    void theFieldsModelsRunOnceAndAreMeasuredAgainstTheCriticalPath() throws IOException {
        Path shop = Files.writeString(folder.resolve("shop.jss"), "1 2\n0 4 1 9\n");
        Path chain = Files.writeString(folder.resolve("chain.rcp"), "4 1\n1\n0 0 1 2\n4 1 1 3\n9 1 1 4\n0 0 0\n");
        for (Path file : List.of(chain, shop)) {
            Path out = folder.resolve("out-" + file.getFileName());
            String printed = Cli.succeed(
                            "experiment",
                            file,
                            "--methods",
                            "rule",
                            "--noise-model",
                            "u2",
                            "--time-scale",
                            100,
                            "--samples",
                            40,
                            "--work-limit",
                            0.01,
                            "--out",
                            out)
                    .out();
            List<Map<String, String>> rows = Cli.rows(out);
            assertThat(rows)
                    .hasSize(40)
                    .allSatisfy(
                            row -> assertThat(row).containsEntry("noise", "0").containsEntry("critical_path", "1300"));
            double mean = rows.stream()
                    .mapToDouble(row -> Double.parseDouble(row.get("makespan")))
                    .average()
                    .orElseThrow();
            assertThat(Double.parseDouble(SharedData.plainCsv(out.resolve("feasibility.csv"))
                            .get(0)
                            .get("above_critical_path")))
                    .isCloseTo(mean / 1300 - 1, within(1e-5));
            assertThat(printed).contains("above the critical path");
        }
    }
}
