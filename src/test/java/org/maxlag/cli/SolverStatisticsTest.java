package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.SharedData;

/** The scores and the advice of {@code solvers}, on trials that are made up so that the answer is known. */
class SolverStatisticsTest {
    private static final String HEADER = "set,instance,solver,seed,status,makespan,lower_bound,seconds,limit_s,route\n";

    @TempDir
    Path folder;

    private Cli report(String rows) throws IOException {
        Files.writeString(folder.resolve("solvers.csv"), HEADER + rows);
        return Cli.succeed("report", folder.resolve("solvers.csv"), "--out", folder.resolve("out"));
    }

    private double cell(String file, int row, String column) {
        return Double.parseDouble(SharedData.plainCsv(folder.resolve("out").resolve(file))
                .get(row)
                .get(column));
    }

    @Test
    void theIntegralsAreBertholds() throws IOException {
        Files.writeString(folder.resolve("progress.csv"), """
   set,instance,solver,seed,seconds,makespan,lower_bound
   s,a,x,1,1,,50
   s,a,x,1,2,200,50
   s,a,x,1,6,125,80
   s,a,x,1,11,100,80
   """);
        report("""
   s,a,x,1,feasible,100,80,11,10,backend
   s,none,x,1,infeasible,,,3,10,backend
   s,hard,x,1,unknown,,7,10,10,backend
   """);

        assertThat(cell("solvers.csv", 0, "primal_integral")).isCloseTo(2 + 4 * 0.5 + 4 * 0.2, within(1e-9));
        assertThat(cell("solvers.csv", 0, "dual_integral")).isCloseTo(1 + 5 * 0.5 + 4 * 0.2, within(1e-9));
        assertThat(List.of(cell("solvers.csv", 1, "primal_integral"), cell("solvers.csv", 2, "primal_integral")))
                .containsExactly(3.0, 10.0);
    }

    @Test
    void seedsAreAveragedAndWhatThePresolveSettlesIsLeftOut() throws IOException {
        report("""
   s,a,x,1,feasible,100,1,1,1,backend
   s,a,x,2,feasible,125,1,1,1,backend
   s,a,y,1,feasible,200,1,1,1,backend
   s,b,x,1,feasible,20,1,1,1,backend
   s,b,y,1,optimal,10,10,1,1,backend
   s,easy,x,1,optimal,5,5,0.1,1,presolve
   s,easy,y,1,unknown,,0,1,1,backend
   """);

        assertThat(List.of(
                        cell("standings.csv", 0, "open"),
                        cell("standings.csv", 0, "settled"),
                        cell("tests.csv", 0, "n")))
                .containsExactly(2.0, 1.0, 2.0);
        assertThat(cell("standings.csv", 0, "final_gap")).isCloseTo((0.1 + 0.5) / 2, within(1e-9));
        assertThat(cell("standings.csv", 0, "final_gap_spread")).isCloseTo(Math.sqrt(0.02), within(1e-9));
        assertThat(cell("standings.csv", 2, "final_gap")).as("best of all").isCloseTo(0.05, within(1e-9));
    }

    /** Two backends with five seeds on each instance; the second's makespans are so much longer. */
    private static String race(int instances, double handicap, long seed) {
        Random random = new Random(seed);
        StringBuilder rows = new StringBuilder();
        for (int trial = 0; trial < 10 * instances; trial++) {
            rows.append(String.format(
                    Locale.ROOT,
                    "s,i%d,%s,%d,feasible,%d,1,%f,1,backend\n",
                    trial / 10,
                    trial % 2 == 0 ? "x" : "y",
                    trial % 10,
                    Math.round((100 + trial / 10) * (10 + 0.2 * random.nextGaussian() + 10 * handicap * (trial % 2))),
                    random.nextDouble()));
        }
        return rows.toString();
    }

    @Test
    void equalBackendsAreSeldomCalledDifferentAndAWorseOneIs() throws IOException {
        int alarms = 0;
        for (int seed = 0; seed < 60; seed++) {
            alarms += report(race(20, 0, seed)).out().startsWith("Choose") ? 1 : 0;
        }

        assertThat(alarms).isLessThanOrEqualTo(3);
        assertThat(report(race(20, 0.03, 0)).out()).startsWith("Choose x: on 20 open instances it leads y by ");
        assertThat(report(race(20, -0.03, 0)).out()).startsWith("Choose y");
    }

    @Test
    void theAdviceSaysHowSureItIs() throws IOException {
        assertThat(report(race(20, 0.03, 0)).out())
                .containsPattern("\\(95% interval [0-9.]+% to [0-9.]+%\\)")
                .contains("p below 0.01 on the final gap (here <0.001)");
        assertThat(report(race(5, 0.03, 0)).out()).containsPattern("final gap \\(here 0\\.(0[1-9]|[1-9])");
        assertThat(report(race(1, 0.03, 0)).out()).contains("A choice takes").doesNotContain("NaN");
    }

    @Test
    void theInstancesThatItAsksForAreEnough() throws IOException {
        String undecided = report(race(5, 0.03, 0)).out();
        int more = Integer.parseInt(undecided.replaceFirst(
                "(?s)x and y cannot be told apart on 5 open instances; it would take about (\\d+) .*", "$1"));

        assertThat(more).isBetween(4, 20);
        assertThat(report(race(5 + more, 0.03, 0)).out()).startsWith("Choose x");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "s,a,x,1,solved,5,5,1,1,backend|line 2: 'solved' is none of",
                "s,a,x,1,optimal,,5,1,1,backend|line 2: makespan",
                "s,a,x,one,unknown,,5,1,1,backend|line 2"
            })
    void aBadRowIsNamed(String row, String cause) throws IOException {
        Cli.assertRefused(
                cause,
                "report",
                Files.writeString(folder.resolve("solvers.csv"), HEADER + row),
                "--out",
                folder.resolve("out"));
    }
}
