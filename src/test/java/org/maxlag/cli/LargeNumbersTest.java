package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.Cases;
import org.maxlag.Programs;
import org.maxlag.format.io.Folders;

/** Solvers with 32 bits or with floating point, on amounts and weights from small to the largest that a project may have. */
class LargeNumbersTest {
    private static final int[] UNITS = {4, 3_000, 4_000_000, 150_000_000, 400_000_000, 700_000_000};

    @TempDir
    Path folder;

    /** Demands lie within 3 of a half or the whole of the capacity, so that one unit decides what fits. */
    private static String project(int seed, boolean isPlain) {
        SplittableRandom random = new SplittableRandom(seed);
        int unit = UNITS[seed % UNITS.length];
        boolean isWeighted = !isPlain && seed % 4 == 3;
        int amount = isWeighted ? 4 : unit;
        int time = isWeighted ? Math.min(unit, 1000) : 1;
        Supplier<String> mode = () -> "\"duration\": %d, \"demands\": {\"a\": %d, \"b\": %d}"
                .formatted(
                        random.nextInt(time, 10 * time),
                        random.nextInt(3) / 2,
                        amount * random.nextInt(1, 3) + random.nextInt(4));
        String activities = IntStream.range(0, 6)
                .mapToObj(index -> "{\"name\": \"t%d\", \"weight\": %d, %s}"
                        .formatted(
                                index,
                                isWeighted ? random.nextInt(1, Math.min(unit, 100_000)) : 1,
                                isPlain ? mode.get() : "\"modes\": [{%s}, {%s}]".formatted(mode.get(), mode.get())))
                .collect(Collectors.joining(", "));
        return """
                {"resources": [{"name": "a", "capacity": 1}, {"name": "b", "capacity": %d}], "activities": [%s], "objective": {"%s": 1},
                 "lags": [{"from": "t0", "to": "t4", "min": 0, "max": %d}, {"from": "t3", "to": "t5", "min": 0, "max": %4$d}]}
                """.formatted(2 * amount + 3, activities, isWeighted ? "completion" : "makespan", 6 * time);
    }

    private Map<String, JsonNode> answers(String solver, boolean isPlain, Map<String, String> environment)
            throws IOException {
        Path set = Files.createDirectories(folder.resolve("set"));
        for (int seed = 0; seed < Cases.scaled(36); seed++) {
            Files.writeString(set.resolve(seed + ".json"), project(seed, isPlain));
        }
        ProcessBuilder process = Cli.process(List.of(), "solve", set, "--solver", solver, "--time-limit", 1, "--json");
        process.environment().putAll(environment);
        Cli result = Cli.finish(process);
        assertThat(result.err().lines()).allMatch(line -> line.matches(".*(32 bits|floating-point tolerance).*"));
        return result.out()
                .lines()
                .map(Cli::json)
                .collect(Collectors.toMap(line -> line.get("file").asText(), line -> line));
    }

    /** Gives the numbers of the projects that the backend's own search has settled. */
    private List<Integer> provedRightly(String solver, boolean isPlain, Map<String, String> environment)
            throws IOException {
        Map<String, JsonNode> exact = answers("lcg", isPlain, Map.of());
        Map<String, JsonNode> answers = answers(solver, isPlain, environment);
        answers.forEach((file, answer) -> {
            JsonNode truth = exact.get(file);
            assertThat(answer.get("status").asText()).as(file).isNotEqualTo("error");
            if (truth.get("status").asText().equals("optimal")) {
                assertThat(answer.get("status").asText()).as(file).isNotEqualTo("infeasible");
                assertThat(answer.get("lower_bound").asLong())
                        .as(file)
                        .isLessThanOrEqualTo(truth.get(truth.has("objective") ? "objective" : "makespan")
                                .asLong());
            }
        });
        return answers.values().stream()
                .filter(answer -> answer.get("status").asText().matches("optimal|infeasible")
                        && answer.get("route").asText().equals("backend"))
                .map(LargeNumbersTest::numberOf)
                .toList();
    }

    private static int numberOf(JsonNode answer) {
        return Integer.parseInt(Folders.stem(Path.of(answer.get("file").asText())));
    }

    @Test
    void gecodeIsRightOrRefuses() throws IOException {
        Programs.assumeInstalled("minizinc");
        assertThat(provedRightly("minizinc", false, Map.of())).anyMatch(seed -> UNITS[seed % UNITS.length] > 1_000_000);
    }

    @Test
    void theMipIsRightAndProvesNothingOnLargeAmounts() throws IOException {
        assertThat(provedRightly("mip", true, Map.of())).isNotEmpty();
        // Timefold proves nothing, so its bound is the presolve's.
        Map<String, JsonNode> unproved = answers("timefold", true, Map.of());
        answers("mip", true, Map.of()).forEach((file, answer) -> {
            if (UNITS[numberOf(answer) % UNITS.length] > 1_000_000) {
                assertThat(answer.get("lower_bound"))
                        .as(file)
                        .isEqualTo(unproved.get(file).get("lower_bound"));
            }
        });
    }

    @Test
    @Tag("slow")
    void soIsScipUnderMiniZinc() throws IOException {
        Programs.assumeInstalled("minizinc");
        String library = System.getenv("MAXLAG_TEST_SCIP");
        assumeTrue(library != null, "MAXLAG_TEST_SCIP names no folder with SCIP's library");
        assertThat(provedRightly("minizinc:solver=scip", false, Map.of("LD_LIBRARY_PATH", library)))
                .isNotEmpty();
    }

    /** Gecode stands in for a MIP solver that takes no flag, so that this needs no SCIP. */
    @Test
    void aSolverGetsOnlyTheFlagsThatItDeclares() throws IOException {
        Programs.assumeInstalled("minizinc");
        Programs.assumeInstalled("fzn-gecode");
        Path program =
                Files.writeString(folder.resolve("bare"), "#!/bin/sh\n[ $# = 1 ] || exit 3\nexec fzn-gecode \"$1\"\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve("bare.msc"), """
                {"id": "org.example.bare", "name": "Bare", "version": "1", "executable": "%s", "mznlib": "-Ggecode", "tags": ["mip"], "stdFlags": []}
                """.formatted(program));
        Path file = folder.resolve("project.json");
        List<String> statuses = Stream.of(0, 2)
                .map(seed -> solved(file, seed).get("status").asText())
                .toList();
        assertThat(statuses).containsExactly("optimal", "feasible");
    }

    private JsonNode solved(Path file, int seed) {
        ProcessBuilder process = Cli.process(List.of(), "solve", file, "--solver", "minizinc:solver=bare", "--json");
        process.environment().put("MZN_SOLVER_PATH", folder.toString());
        try {
            Files.writeString(file, project(seed, false));
            return Cli.finish(process).json();
        } catch (IOException failure) {
            throw new AssertionError(failure);
        }
    }
}
