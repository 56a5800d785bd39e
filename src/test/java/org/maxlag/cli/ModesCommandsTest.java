package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.maxlag.format.ProjectFiles;
import org.maxlag.format.io.Numbers;
import org.maxlag.live.SavedPlan;
import org.maxlag.method.Outline;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/** Files with modes, through the commands. */
class ModesCommandsTest {
    private static final String MACHINES = "docs/examples/machines.json";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.jss | # two jobs/2 2/0 3 1 2/1 4 0 1                                          | 6 | [1,1,1,1]
        a.fjs | 2 2 1.5/1 2 1 5 2 3/2 1 2 4 1 1 1                                       | 6 | [1,1,1]
        a.sch | 1 1 1 0/0 1 1 1 [0 4]/1 2 1 2 [9 2]/2 1 0/0 1 0 0 0/1 1 9 1 0/2 2 1 5/2 1 0 0 0/1 5 | 6 | [1,2,1]
        a.sch | 1 1 1 0/0 1 1 1 [0 4]/1 2 1 2 [9 2]/2 1 0/0 1 0 0 0/1 1 9 1 0/2 2 1 5/2 1 0 0 0/1 4 | 9 | [1,1,1]
        """)
    void smallFilesGiveTheAnswersWorkedOutByHand(String name, String lines, int makespan, String modes)
            throws IOException {
        JsonNode answer = Cli.succeed(
                        "solve",
                        Files.writeString(folder.resolve(name), lines.replace('/', '\n')),
                        "--solver",
                        "lcg",
                        "--json")
                .json();
        assertThat(List.of(
                        answer.get("makespan").toString(), answer.get("modes").toString()))
                .containsExactly("" + makespan, modes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.jss | 2 2/0 3 1 2/1 4 0          | line 3: the line of job 2 is cut short
        a.jss | 2 2/0 3 2 2/1 4 0 1        | line 2: unknown machine 2
        a.jss | 2 2/0 3 1 2                | the file ends before job 2
        a.fjs | 1 2/1 2 1 5 2 3 7          | line 2: job 1 has 1 operations
        a.fjs | 1 2/1 0                    | line 2: activity 1.1 needs a mode
        a.fjs | 1 2/1 1 1 -5               | line 2: a duration cannot be negative
        a.sch | 1 0 0 0/0 1 1 1 [0]/1 2 0/2 1 0 | line 2: activity 0 has 1 successors, so 3 numbers should follow
        a.sch | 1 0 0 1                    | line 1: doubly constrained
        a.json | {"activities": [{"name": "a", "duration": 1, "modes": [{"duration": 1}]}]} | either 'duration'
        a.json | {"activities": [{"name": "a", "duration": 1}], "lags": [{"from": "a", "to": "a", "min": 0, "to_mode": 2}]} | has the modes 1 to 1
        """)
    void aBadFileSaysWhereAndWhy(String name, String lines, String cause) throws IOException {
        Cli.assertRefused(cause, "solve", Files.writeString(folder.resolve(name), lines.replace('/', '\n')));
    }

    @Test
    void aBudgetThatIsTooSmallIsNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("poor.json"), """
        {"resources": [{"name": "gas", "capacity": 3, "renewable": false}],
         "activities": [{"name": "dry", "modes": [{"duration": 1, "demands": {"gas": 5}}, {"duration": 2, "demands": {"gas": 4}}]}]}
        """);
        assertThat(Cli.succeed("solve", file).out())
                .contains("infeasible", "resource gas has 3 units, and the modes that use least of it need 4");
        assertThat(Cli.succeed("plan", file, "--out", folder).out()).contains("resource gas has 3 units");
        Cli.assertRefused("cannot choose modes", "solve", file, "--solver", "mip");
    }

    @Test
    void aPlanShowsItsModesAndIsDispatched() throws IOException {
        assertThat(Cli.succeed("plan", MACHINES, "--work-limit", 0.05, "--out", folder)
                        .out())
                .contains("The chosen modes", "new mixer", "100.0%");
        SavedPlan saved = SavedPlan.read(folder, false);
        assertThat(saved.modes()).hasSize(6);
        try (Plant plant = new Plant(folder)) {
            assertThat(plant.runFrom(0, ((Outline.Guaranteed) saved.outline()).floors())
                            .get("status")
                            .asText())
                    .isEqualTo("done");
        }
    }

    @Test
    @Tag("slow")
    void anExperimentRunsEveryMethodResumesAndIsReported() throws IOException {
        List<Object> command = List.of(
                "experiment",
                MACHINES,
                "--methods",
                "proactive,saa,soru,reactive,stnu,adaptive:budget=0.001",
                "--samples",
                3,
                "--work-limit",
                0.02,
                "--out",
                folder);
        Cli.succeed(command);
        Project project = ProjectFiles.read(Path.of(MACHINES));
        List<Map<String, String>> rows = Cli.rows(folder);
        assertThat(rows)
                .hasSize(18)
                .filteredOn(row -> row.get("feasible").equals("true"))
                .hasSizeGreaterThan(6)
                .allSatisfy(row -> {
                    int[] modes = Arrays.stream(Numbers.wholes(row.get("modes")))
                            .map(mode -> mode - 1)
                            .toArray();
                    assertThat(Validator.check(
                                    project,
                                    modes,
                                    Numbers.wholes(row.get("starts")),
                                    Numbers.wholes(row.get("durations"))))
                            .isEmpty();
                });
        Files.delete(folder.resolve("manifest.json"));
        assertThat(Cli.succeed(command).err()).contains("1 of 1 are done");
        assertThat(Cli.rows(folder)).isEqualTo(rows);
        Browser.assertDrawsCleanly(folder.resolve("report.html"));
    }
}
