package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.SharedData;

/** What the report says of runs whose story is known. */
class ReportTest {
    @TempDir
    Path folder;

    /** Twenty instances at two noise levels. "steady" fails none, and "quick", which is better wherever it succeeds, the first few. */
    private Cli report(int failures) throws IOException {
        StringBuilder rows = new StringBuilder(
                "set,instance,noise,sample,method,feasible,makespan,perfect_makespan,offline_s,online_s\n");
        for (int run = 0; run < 40; run++) {
            String key = "s,i%d,%d,0,".formatted(run / 2, 1 + run % 2);
            rows.append(key + "steady,true,120,100,2,0.00003\n")
                    .append(key + (run / 2 < failures ? "quick,false,,100,1,0\n" : "quick,true,110,100,1,0.00001\n"));
        }
        return Cli.succeed(
                "report", Files.writeString(folder.resolve("runs.csv"), rows), "--out", folder.resolve("out"));
    }

    @Test
    @Tag("slow")
    void itLeadsWithSuccessGapAndCostAndSaysWhenFailuresDecide() throws IOException {
        String finding =
                "steady succeeds most often, in 100.0% of its runs against 35.0% for quick; on average it ends 20.0% later than with perfect information, and takes 2 s to plan and 30 µs during a run.";
        assertThat(report(13).out())
                .startsWith(finding)
                .contains(
                        "All runs (20 instances)",
                        "makespan: steady > quick (1 win: 1 decided by failures)",
                        "offline time: quick > steady\n")
                .containsPattern("steady +100.0% \\[83.2, 100.0]")
                // Student's interval on 7 successes among 20 instances is from 12.1 to 57.9.
                .containsPattern("quick +35.0% \\[1[1-3]\\.\\d, 5[6-8]\\.\\d] +10.0%");
        assertThat(folder.resolve("out/report.html"))
                .content()
                .containsPattern(Cli.inOrder(
                        finding,
                        "Overview",
                        "Partial orders",
                        "-1 s, or -66.7%",
                        "failures decide this",
                        "\"by_failures\":true"));
        assertThat(SharedData.plainCsv(folder.resolve("out/pairwise.csv")).get(0))
                .containsEntry("mean_difference", "-10")
                .containsEntry("decided_by_failures", "true");
        assertThat(SharedData.plainCsv(folder.resolve("out/feasibility.csv")).get(0))
                .containsEntry("causes", "failed 13");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0|quick succeeds in 100.0% of its runs, as does steady",
                "0|online time: quick > steady (1 win: 1 by less than 1 ms)",
                "1|95.0% for quick (a lead that may be chance)"
            })
    void itClaimsNoMoreThanTheRunsShow(int failures, String expected) throws IOException {
        assertThat(report(failures).out()).contains(expected);
    }

    @Test
    void methodsThatMetDifferentSamplesAreFlagged() throws IOException {
        assertThat(report(0).out()).doesNotContain("compare them pair by pair");
        Path runs = Files.writeString(
                folder.resolve("runs.csv"), "t,i,1,0,quick,true,1,1,1,1\n", StandardOpenOption.APPEND);
        assertThat(Cli.succeed("report", runs, "--out", folder.resolve("out")).out())
                .contains("compare them pair by pair");
    }

    @Test
    void aLeadThatComesFromEasierSamplesIsNamedAsSuch() throws IOException {
        report(13);
        Path runs = folder.resolve("runs.csv");
        for (int instance = 0; instance < 100; instance++) {
            Files.writeString(runs, "hard,i" + instance + ",1,0,steady,false,,1,1,1\n", StandardOpenOption.APPEND);
        }
        assertThat(Cli.succeed("report", runs, "--out", folder.resolve("out")).out())
                .containsPattern(
                        "Over all runs: quick succeeds most often.*but less often on the samples that both met.*pair by pair");
    }

    @Test
    void latexHasAGlyphForEverythingThatTheReportItselfWrites() throws IOException {
        report(13);
        assertThat(folder.resolve("out/tables.tex"))
                .content()
                .contains("30 \\textmu{}s")
                .doesNotContain("(U+");
    }

    /** "a" fails least and "c" most. Where they succeed, the given makespans decide. */
    @ParameterizedTest
    @CsvSource({"10,11,12,0,2", "12,11,10,2,0", "11,12,10,1,1", "10,12,11,1,2"})
    void anArrowIsLeftOutOnlyIfThoseThatImplyItHaveItsColour(int a, int b, int c, int red, int black)
            throws IOException {
        StringBuilder rows =
                new StringBuilder("set,instance,noise,sample,method,feasible,makespan,offline_s,online_s\n");
        int[] makespans = {a, b, c};
        for (int run = 0; run < 3 * 90; run++) {
            int method = run % 3;
            String result = run / 3 < 90 - 35 * method ? "true," + makespans[method] : "false,";
            rows.append("s,i%d,1,0,%c,%s,1,1\n".formatted(run / 3, 'a' + method, result));
        }
        Cli.succeed("report", Files.writeString(folder.resolve("runs.csv"), rows), "--out", folder.resolve("out"));
        String makespanOrder =
                Files.readString(folder.resolve("out/tables.tex")).split("tikzpicture")[1];
        assertThat(makespanOrder.lines())
                .filteredOn(line -> line.contains("[->,red]"))
                .hasSize(red);
        assertThat(makespanOrder.lines())
                .filteredOn(line -> line.contains("[->]"))
                .hasSize(black);
    }

    @ParameterizedTest
    @CsvSource({"1,1", "0,0"})
    void proofsAreCountedForEachMethodAndForPerfectInformation(int work, int proved) {
        Cli.succeed(
                "experiment",
                "instances/gen10/gen1.sch",
                "--methods",
                "pos,reactive",
                "--solver",
                "lcg",
                "--noise",
                1,
                "--samples",
                3,
                "--work-limit",
                work,
                "--perfect-limit",
                1,
                "--out",
                folder);
        assertThat(folder.resolve("proofs.csv")).hasContent("""
     set,noise,step,solver,solves,optimal,infeasible
     gen10,1,perfect information,hybrid,3,3,0
     gen10,1,pos,lcg,1,%1$d,0
     gen10,1,reactive,lcg,1,%1$d,0
     """.formatted(proved));
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("<td>perfect information</td><td>hybrid</td><td>3</td><td>3</td>");
    }
}
