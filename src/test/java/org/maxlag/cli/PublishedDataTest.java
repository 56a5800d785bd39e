package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.SharedData;
import org.maxlag.results.ResultFiles;

class PublishedDataTest {
    @TempDir
    Path folder;

    private static Map<List<String>, Map<String, String>> byKey(List<Map<String, String>> rows, String... columns) {
        return rows.stream()
                .collect(Collectors.toMap(
                        row -> Arrays.stream(columns).map(row::get).toList(), row -> row));
    }

    private void assertMatches(String name, int count, String... key) {
        Map<List<String>, Map<String, String>> ours = byKey(SharedData.plainCsv(folder.resolve("out/" + name)), key);
        Map<List<String>, Map<String, String>> expected = byKey(SharedData.rows("published/expected-" + name), key);
        assertThat(ours.keySet()).hasSize(count).isEqualTo(expected.keySet());
        expected.forEach((which, row) -> row.forEach((column, value) -> {
            String found = ours.get(which).get(column);
            if (value.isEmpty() || List.of(key).contains(column)) {
                assertThat(found).as(which + column).isEqualTo(value);
            } else {
                // The expected files hold eight significant digits, which is coarser than 1e-4 for the largest t.
                double rounded = new BigDecimal(found).round(new MathContext(8)).doubleValue();
                assertThat(rounded).as(which + column).isCloseTo(Double.parseDouble(value), within(1e-4));
            }
        }));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theAuthorsRunsGiveTheExpectedStatisticsInAnyOrder(boolean shuffled) throws IOException {
        Path runs = SharedData.path("published/authors-layout");
        if (shuffled) {
            for (Path file : ResultFiles.find(List.of(runs), StandardCharsets.UTF_8)) {
                List<String> lines = Files.readAllLines(file);
                Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
                Files.write(folder.resolve(file.getFileName()), lines);
            }
        }
        Cli.succeed("report", shuffled ? folder : runs, "--out", folder.resolve("out"));
        assertMatches("pairwise.csv", 180, "set", "noise", "metric", "method_a", "method_b");
        assertMatches("feasibility.csv", 40, "set", "noise", "method");
    }

    @Test
    @Tag("slow")
    void replayingJ10GivesThePapersCountsOfFeasibleRuns() {
        Cli.succeed(
                "experiment",
                SharedData.path("psplib/j10"),
                "--scenarios",
                SharedData.path("published/scenarios.csv"),
                "--solver",
                "cpsat",
                "--noise-model",
                "authors",
                "--methods",
                "proactive,saa,reactive,stnu",
                "--work-limit",
                5,
                "--jobs",
                2,
                "--out",
                folder);
        Map<List<String>, Map<String, String>> rows =
                byKey(SharedData.plainCsv(folder.resolve("feasibility.csv")), "noise", "method");
        assertThat(rows.get(List.of("1", "stnu")))
                .containsEntry("samples", "398")
                .containsEntry("feasible", "260");
        assertThat(rows.get(List.of("2", "stnu")))
                .containsEntry("samples", "367")
                .containsEntry("feasible", "230");
        Stream.of("proactive", "saa", "reactive")
                .forEach(method -> assertThat(rows.get(List.of("1", method))).containsEntry("feasible", "340"));
    }
}
