package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.SharedData;
import org.maxlag.format.ProjectFiles;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/** Backends with parameters, and against published tables. */
class BackendsTest {
    private static final String PROJECT = "instances/gen10/gen1.sch";

    @TempDir
    Path folder;

    @Test
    void twoSettingsOfOneBackendRaceUnderTheirWholeNames() {
        Cli.succeed(
                "solvers",
                "instances/gen30",
                "--first",
                2,
                "--solver",
                "cpsat,cpsat:linearization_level=1:symmetry_level=2,lcg:cliques=off,timefold",
                "--work-limit",
                0.05,
                "--out",
                folder);
        List<Map<String, String>> rows = SharedData.plainCsv(folder.resolve("summary.csv"));
        assertThat(rows.stream().map(row -> row.get("solver")))
                .containsExactly(
                        "cpsat", "cpsat:linearization_level=1:symmetry_level=2", "lcg:cliques=off", "timefold");
        assertThat(List.of(
                        rows.get(0).get("conflicts"),
                        rows.get(2).get("conflicts_per_s"),
                        rows.get(3).get("moves_per_s")))
                .allMatch(count -> Long.parseLong(count) > 0);
        assertThat(rows.get(1).get("conflicts")).isNotEqualTo(rows.get(0).get("conflicts"));
        assertThat(folder.resolve("manifest.json")).content().contains("lcg:cliques=off");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cpsat:speed=9|cpsat has no parameter 'speed'",
                "cpsat:linearization_level=high|cannot be 'high'",
                "cpsat:num_workers=-5|no valid CP-SAT parameters",
                "cpsat:preset=fast|takes one of stock",
                "timefold:acceptor=best|takes one of late, tabu",
                "timefold:size=0|from 1 to",
                "hybrid:acceptor=hill:size=3|has no size",
                "mip:gap=1|mip takes no parameters",
                "lcg:cliques|is written name=value",
                "lcg:cliques=maybe|takes on or off",
                "lcg:check=on:check=on|sets check twice",
                "hybrid:tabu=5|it takes config",
                "timefold:config=nowhere.xml|nowhere.xml: no such file",
                "fast:x=1|unknown solver 'fast'"
            })
    void aBadParameterIsRefused(String backend, String cause) {
        Cli.assertRefused(cause, "solve", PROJECT, "--solver", backend);
    }

    @Test
    void eachParameterChangesTheSearch() {
        Cli.succeed(
                "solvers",
                "instances/gen30/gen1.sch",
                "--work-limit",
                0.05,
                "--out",
                folder,
                "--solver",
                "timefold,timefold:acceptor=late:size=50,timefold:size=3,timefold:acceptor=tabu,timefold:acceptor=counting,timefold:acceptor=hill,timefold:moves=4,timefold:seed=2,cpsat,cpsat:preset=stock,cpsat:num_search_workers=2");
        List<String> work = SharedData.plainCsv(folder.resolve("solvers.csv")).stream()
                .map(row -> row.get("moves") + " " + row.get("conflicts"))
                .toList();

        assertThat(work.get(0)).isEqualTo(work.get(1));
        assertThat(work.subList(1, work.size())).doesNotHaveDuplicates();
        Cli.assertRefused(
                "that a backend leaves open",
                "solvers",
                PROJECT,
                "--solver",
                "lcg",
                "--sweep",
                "size=1,2",
                "--out",
                folder);
        Cli.assertRefused("not 'x'", "solvers", PROJECT, "--sweep", "size=1,x", "--out", folder);
    }

    @Test
    void theResumeGuardKnowsTheParametersAndTheContentOfTheFile() throws IOException {
        Path config = Files.copy(Path.of("docs/timefold/tabu.xml"), folder.resolve("own.xml"));
        String name = "timefold:config=" + config;
        List<Object> command = List.of(
                "experiment",
                "instances/examples/paper.json",
                "--methods",
                "stnu",
                "--samples",
                1,
                "--out",
                folder.resolve("out"),
                "--solver");
        Cli.succeed(command, name);
        assertThat(Cli.rows(folder.resolve("out")).get(0)).containsEntry("solver", name);
        Cli.assertRefused("solver was " + name, command, "timefold");
        Files.writeString(config, Files.readString(config).replace(">5<", ">6<"));
        Cli.assertRefused("the configuration of " + name + " has changed", command, name);
    }

    @Test
    void everyBoundThatIsImprovedIsWrittenWithItsEvidence() throws IOException {
        Project project = ProjectFiles.read(Path.of(PROJECT));
        int[] durations = project.durations(Distribution::max);
        int optimum = Cli.succeed("solve", PROJECT, "--solver", "cpsat", "--json")
                .json()
                .get("makespan")
                .asInt();
        for (int slack : new int[] {0, 2}) {
            Path table = Files.writeString(
                    folder.resolve("gen10.csv"),
                    "problem,optimum\ngen1.sch,%d..%d\n".formatted(optimum - slack, optimum + slack));
            Cli.succeed("solvers", PROJECT, "--solver", "lcg", "--best-known", table, "--out", folder);
            Map<String, String> trial =
                    SharedData.plainCsv(folder.resolve("solvers.csv")).get(0);
            assertThat(Double.parseDouble(trial.get("gap_to_upper")))
                    .isCloseTo(-(double) slack / (optimum + slack), within(1e-6));
            assertThat(Double.parseDouble(trial.get("gap_to_lower")))
                    .isCloseTo((double) slack / (optimum - slack), within(1e-6));
            assertThat(SharedData.plainCsv(folder.resolve("improved.csv"))).hasSize(slack);
        }
        List<Map<String, String>> rows = SharedData.plainCsv(folder.resolve("improved.csv"));
        assertThat(rows.stream().map(row -> String.join(" ", row.get("bound"), row.get("table"), row.get("ours"))))
                .containsExactly(
                        "upper %d %d".formatted(optimum + 2, optimum), "lower %d %d".formatted(optimum - 2, optimum));
        int[] starts = Stream.of(rows.get(0).get("starts").split(" "))
                .mapToInt(Integer::parseInt)
                .toArray();
        Validator.require(project, starts, durations);
        assertThat(Validator.makespan(starts, durations)).isEqualTo(optimum);
    }

    @Test
    void aFinishedRunWithOtherSettingsIsSetAsideAndNotOverwritten() throws IOException {
        List<Object> command = List.of("solvers", PROJECT, "--work-limit", 0.01, "--out", folder, "--solver");
        Cli.succeed(command, "lcg");
        assertThat(Cli.succeed(command, "lcg").err()).doesNotContain("earlier run");
        String first = Files.readString(folder.resolve("solvers.csv"));

        assertThat(Cli.succeed(command, "timefold").err()).contains("is now in " + folder.resolve("run-1"));
        assertThat(Cli.succeed(command, "timefold", "--seed", 2).err()).contains("run-2");
        assertThat(folder.resolve("run-1/solvers.csv")).hasContent(first);
        assertThat(folder.resolve("run-2/manifest.json")).content().contains("timefold");
    }
}
