package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.SharedData;

/** The answers that the reference data gives for its awkward files, and the published tables as they are downloaded. */
class FaultsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            check | conditional.stnu       | 2 | line 11: this is a conditional network
            check | older-types.stnu       | 0 | stnu: dynamically controllable
            solve | investment.sch         | 2 | line 1: this is a resource-investment file
            solve | no-lags.sch            | 2 | line 2: the lags are missing
            solve | risks-after-the-end.sm | 0 | makespan 9
            solve | risks-after-the-end.sm | 0 | line 29: not read: 'job risks mean spread', nor the text up to line 30
            solve | with-solution-list     | 0 | t41_1.sm: optimal, makespan 9
            solve | two-spellings.json     | 0 | makespan 5
            solve --solver mip | large-amounts.json | 0 | makespan 4
            """)
    void aFileGetsItsAnswer(String command, String file, int exit, String answer) throws IOException {
        Path copy = folder.resolve(file);
        Cli.copyTree(SharedData.path("faults/" + file), copy);
        Cli result = Cli.run(List.of(command.split(" ")), copy);
        assertThat(result.out() + result.err()).contains(answer);
        assertThat(result.exit()).isEqualTo(exit);
    }

    @Test
    void decimalDifferencesTie() {
        Cli.succeed("report", SharedData.path("faults/decimal-ties.csv"), "--out", folder);
        assertThat(SharedData.plainCsv(folder.resolve("pairwise.csv")).stream()
                        .filter(row -> row.get("metric").equals("offline_s"))
                        .map(row -> Double.parseDouble(row.get("wilcoxon_p"))))
                .singleElement()
                .satisfies(p -> assertThat(p).isCloseTo(0.060826, within(1e-6)));
    }

    @Test
    void everyPublishedTableIsRead() {
        Cli.succeed(
                "solvers",
                SharedData.path("psplib/j10"),
                SharedData.path("psplib/ubo50"),
                "--first",
                2,
                "--solver",
                "timefold",
                "--work-limit",
                0.01,
                "--best-known",
                SharedData.path("best-known"),
                "--out",
                folder);
        assertThat(SharedData.plainCsv(folder.resolve("solvers.csv")).get(0)).containsEntry("best_known", "26");
    }

    private Path download(String set, String table) throws IOException {
        Path home = Files.createDirectories(folder.resolve("in").resolve(set).resolve("optimum"))
                .getParent();
        Files.copy(Path.of("instances/examples/paper.json"), home.resolve("PSP1.json"));
        return Files.writeString(home.resolve("optimum/optimum.csv"), "problem,optimum\n" + table);
    }

    /** The optimum of the instance is 8. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            8      | 0 | Report
            5..12  | 0 | Report
            ..9    | 0 | Report
            8..    | 0 | Report
            ..7    | 1 | contradicts the known makespan 7
            9..12  | 1 | contradicts the table, which has the lower bound 9
            unsat  | 1 | knows it to be infeasible
            9..8   | 2 | line 2: optimum: '9..8' needs
            open   | 2 | line 2: optimum: 'open' is not a whole number
            """)
    void aTableBoundsTheAnswer(String cell, int exit, String message) throws IOException {
        Path table = download("sm_j10", "psp1.SCH," + cell + "\nPSP2.SCH,4\n");
        Cli result = Cli.run(
                "solvers",
                folder.resolve("in"),
                "--solver",
                "cpsat",
                "--best-known",
                table,
                "--out",
                folder.resolve("out"));
        assertThat(result.out() + result.err())
                .contains(message, exit == 2 ? "" : "line 3: this row matches no instance");
        assertThat(result.exit()).isEqualTo(exit);
    }

    @Test
    void theTableOfAnotherSetIsNotTakenForThisOne() throws IOException {
        Path other = download("sm_j20", "PSP1.SCH,1\n");
        Path own = download("sm_j10", "").getParent().getParent();
        assertThat(Cli.succeed(
                                "solvers",
                                own,
                                "--solver",
                                "cpsat",
                                "--best-known",
                                other,
                                "--out",
                                folder.resolve("out"))
                        .err())
                .contains("about the set 'sm_j20'");
    }

    @Test
    void thePresetAndScenariosKnowTheFoldersOfTheDownload() throws IOException {
        for (String set : List.of("sm_j10", "testset_ubo50", "testset_ubo10")) {
            download(set, "");
        }
        assertThat(Cli.succeed("experiment", folder.resolve("in"), "--preset", "paper", "--dry-run")
                        .out())
                .contains("sm_j10", "testset_ubo50")
                .doesNotContain("ubo10");
        Path scenarios = Files.writeString(
                folder.resolve("s.csv"), "set,instance,noise,sample,durations\nubo50,psp1,0,0,2 5 3 1 2\n");
        assertThat(Cli.succeed("experiment", folder.resolve("in"), "--scenarios", scenarios, "--dry-run")
                        .out())
                .contains("testset_ubo50")
                .doesNotContain("j10");
    }
}
