package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.maxlag.SharedData;
import org.maxlag.report.SolverReport;

/** However a run of {@code solvers} is split or broken, it gives the same rows. */
@Tag("slow")
class SolversRunTest {
    private static final List<String> SETTINGS = List.of(
            "solvers",
            "instances/gen30",
            "instances/examples/paper.json",
            "--solver",
            "timefold:config=docs/timefold/tabu.xml,lcg",
            "--sweep",
            "cliques=on,off",
            "--seeds",
            "4",
            "--work-limit",
            "0.01");

    private static List<Map<String, String>> unbroken;

    @TempDir
    Path folder;

    private static List<Map<String, String>> rows(Path out) {
        List<Map<String, String>> rows = SharedData.plainCsv(out.resolve("solvers.csv"));
        rows.forEach(row -> row.keySet().removeIf(column -> column.matches("seconds|.*_per_s|.*_integral")));
        return rows;
    }

    @BeforeAll
    static void runUnbroken(@TempDir Path out) {
        Cli.succeed(SETTINGS, "--out", out);
        unbroken = rows(out);
        assertThat(unbroken).hasSize(4 * 4 * 3);
    }

    @Test
    void eachSeedGivesWhatSolveGivesWithIt() {
        for (Map<String, String> row : unbroken.stream()
                .filter(row -> row.get("instance").equals("gen1"))
                .toList()) {
            JsonNode alone = Cli.succeed(
                            "solve",
                            "instances/gen30/gen1.sch",
                            "--solver",
                            row.get("solver"),
                            "--seed",
                            row.get("seed"),
                            "--work-limit",
                            0.01,
                            "--json")
                    .json();
            assertThat(List.of(row.get("makespan"), row.get("route")))
                    .containsExactly(
                            alone.get("makespan").asText(), alone.get("route").asText());
        }
        assertThat(unbroken.stream().map(row -> row.get("seed")).distinct()).containsExactly("1", "2", "3", "4");
    }

    @Test
    @Timeout(300)
    void killedAndResumed() throws Exception {
        Path journal = folder.resolve("journal/shard-1-of-1.log");
        Cli.killAfter(
                2,
                journal,
                () -> Cli.assertRefused(
                        "another process is running other settings", SETTINGS, "--seed", 9, "--out", folder),
                SETTINGS,
                "--out",
                folder);
        Cli.succeed(SETTINGS, "--jobs", 2, "--out", folder);
        assertThat(rows(folder)).isEqualTo(unbroken);

        SplittableRandom random = new SplittableRandom(1);
        for (int kill = 0; kill < 3; kill++) {
            byte[] whole = Files.readAllBytes(journal);
            Files.write(journal, Arrays.copyOf(whole, random.nextInt(whole.length)));
            Cli.succeed(SETTINGS, "--out", folder);
            assertThat(rows(folder)).isEqualTo(unbroken);
        }
    }

    @Test
    void inShardsOfOneFolderOrOfSeveral() {
        Path shared = folder.resolve("shared");
        assertThat(Cli.succeed(SETTINGS, "--shard", "2/2", "--out", shared).out())
                .contains("incomplete: 24 solves");
        assertThat(Cli.run(SETTINGS, "--collect", "--out", shared).exit()).isOne();
        Cli.assertRefused("seed was 1 and is now 2", SETTINGS, "--seed", 2, "--shard", "1/2", "--out", shared);
        Cli.succeed(SETTINGS, "--shard", "1/2", "--out", folder.resolve("apart"));

        for (int again = 0; again < 2; again++) {
            Cli.succeed("report", folder, "--out", folder.resolve("joined"));
        }
        assertThat(rows(folder.resolve("joined"))).containsExactlyInAnyOrderElementsOf(unbroken);
        Cli.assertRefused("holds a run", "report", folder.resolve("apart"), shared, "--out", shared);

        Cli.succeed(SETTINGS, "--shard", "1/2", "--out", shared);
        assertThat(rows(shared)).isEqualTo(unbroken);
        Cli.assertRefused(
                "a duplicate row", "report", shared, folder.resolve("apart"), "--out", folder.resolve("twice"));
    }

    @Test
    void everyBackendGoesFirstEquallyOften() throws IOException {
        Cli.succeed(
                "solvers",
                "instances/gen10",
                "--first",
                2,
                "--seeds",
                3,
                "--solver",
                "lcg,timefold,hybrid",
                "--work-limit",
                0,
                "--out",
                folder);
        List<String> order = Files.readAllLines(folder.resolve("journal/shard-1-of-1.log")).stream()
                .skip(1)
                .map(line -> line.split(", ")[1])
                .toList();

        assertThat(IntStream.range(0, 6).mapToObj(heat -> order.get(3 * heat)))
                .containsExactlyInAnyOrder("lcg", "lcg", "timefold", "timefold", "hybrid", "hybrid");
    }

    @Test
    void reportWritesTheSameFilesAgainAndTellsOtherConditionsApart() {
        List<Object> command = List.of("solvers", "instances/gen30", "--solver", "lcg", "--time-limit", 0.02, "--out");
        Cli.succeed(command, folder.resolve("with"));
        Cli.succeed(command, folder.resolve("without"), "--presolve", "off");

        Cli.succeed("report", folder.resolve("with"), "--out", folder.resolve("again"));
        SolverReport.FILES.forEach(name -> assertThat(folder.resolve("again").resolve(name))
                .hasSameBinaryContentAs(folder.resolve("with").resolve(name)));
        assertThat(Cli.succeed(
                                "report",
                                folder.resolve("with"),
                                folder.resolve("without"),
                                "--out",
                                folder.resolve("both"))
                        .out())
                .contains("lcg@presolve=on", "lcg@presolve=off");
        assertThat(rows(folder.resolve("without")))
                .allMatch(row -> row.get("route").equals("backend"));
    }

    @Test
    @Timeout(400)
    void onSlurm() throws Exception {
        Cli.assumeSlurm();
        assertThat(Cli.finish(Cli.process(
                                List.of(),
                                SETTINGS,
                                "--slurm",
                                "--shards",
                                2,
                                "--partition",
                                "test",
                                "--time",
                                "9",
                                "--mem",
                                "700M",
                                "--out",
                                folder))
                        .out())
                .contains("Submitted 2 of 2 shards");
        Cli.awaitEmptyQueue();

        assertThat(rows(folder)).isEqualTo(unbroken);
    }

    @Test
    void aWeakenedTimefoldIsCalledWorseWhicheverIsNamedFirst() {
        for (int seed = 0; seed < 14; seed++) {
            Cli.succeed("generate", "--activities", 60, "--seed", seed, "--out", folder.resolve("in/" + seed + ".sch"));
        }
        for (String solvers : List.of("timefold,timefold:moves=99999", "timefold:moves=99999,timefold")) {
            assertThat(Cli.succeed(
                                    "solvers",
                                    folder.resolve("in"),
                                    "--solver",
                                    solvers,
                                    "--presolve",
                                    "off",
                                    "--work-limit",
                                    0.03,
                                    "--out",
                                    folder.resolve("out"))
                            .out())
                    .startsWith("Choose timefold: ");
        }
    }
}
