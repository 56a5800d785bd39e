package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.SharedData;
import org.maxlag.experiment.ResourceUse;
import org.maxlag.format.ProjectFiles;
import org.maxlag.format.ProjectJson;
import org.maxlag.format.ProjectJsonWriter;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.live.LiveRun;
import org.maxlag.live.SavedPlan;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Objective;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** Set-up times, due dates and objectives from the file to the report. */
class ChangeoverCommandsTest {
    private static final String BREWERY = "docs/examples/brewery.json";
    private static final String TWO_JOBS = """
            {"resources": [{"name": "tank", "capacity": %s, "changeovers": [%s]}], %s
             "activities": [{"name": "a", "family": "stout", "duration": {"uniform": {"min": 4, "max": 6}}, "demands": {"tank": 1}},
                            {"name": "b", "family": "ale", "duration": 3, "demands": {"tank": 1}, "due": %s}],
             "lags": [{"from": "a", "to": "b", "min": 0}]}
            """;
    private static final String CLEANING = "{\"from\": \"stout\", \"to\": \"ale\", \"time\": 10}";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Path twoJobs() throws IOException {
        return write("two.json", TWO_JOBS.formatted(1, CLEANING, "", 18));
    }

    @Test
    void theObjectiveOfTheFileHoldsUnlessTheCommandNamesAnother() throws IOException {
        List<Object> solve = List.of("solve", BREWERY, "--solver", "hybrid", "--work-limit", 1, "--json");
        Cli solved = Cli.succeed(solve);
        JsonNode own = solved.json();
        JsonNode shortest = Cli.succeed(solve, "--objective", "makespan").json();
        assertThat(own.get("objective")).isEqualTo(own.get("lower_bound"));
        assertThat(shortest.has("objective")).isFalse();
        assertThat(shortest.get("makespan").asInt())
                .isLessThan(own.get("makespan").asInt());
        assertThat(Cli.succeed("verify", BREWERY, write("found.json", solved.out()))
                        .out())
                .contains("objective " + own.get("objective"));
        assertThat(ProjectJson.read(JsonValue.parse(
                        folder, 1, Json.line(ProjectJsonWriter.write(ProjectFiles.read(Path.of(BREWERY)))))))
                .isEqualTo(ProjectFiles.read(Path.of(BREWERY)));
    }

    @Test
    void theValidatorNamesAChangeoverThatIsCutShort() throws IOException {
        Cli verdict = Cli.run("verify", twoJobs(), write("rushed.json", "{\"starts\": [0, 14]}"));
        assertThat(verdict.exit()).isOne();
        assertThat(verdict.out()).contains("changeover: tank is idle for 9 between a and b, but needs 10");
    }

    @Test
    void badInputIsRefusedWithItsLineAndCause() throws IOException {
        Map.of(
                        TWO_JOBS.formatted(2, CLEANING, "", 18),
                                "line 1: tank cannot have set-up times, which need a renewable resource of capacity 1; make each unit",
                        TWO_JOBS.formatted(1, CLEANING + "," + CLEANING, "", 18), "stands twice",
                        TWO_JOBS.formatted(1, CLEANING.replace("10", "-1"), "", 18), "a time from 0 to",
                        TWO_JOBS.formatted(1, CLEANING.replace("10", "200000000"), "", 18), "horizon",
                        TWO_JOBS.formatted(1, CLEANING, "", -200_000_001), "line 3: activity b needs",
                        TWO_JOBS.formatted(1, CLEANING, "\"objective\": {},", 18), "one has to be above 0",
                        TWO_JOBS.formatted(1, CLEANING, "\"objective\": {\"lateness\": 1},", 18), "lateness",
                        TWO_JOBS.formatted(
                                        1,
                                        CLEANING,
                                        "\"objective\": {\"late\": 2000000000},",
                                        "18, \"weight\": 2000000000"),
                                "smaller weights")
                .forEach((text, cause) -> assertThatCode(
                                () -> Cli.assertRefused(cause, "solve", write("bad.json", text)))
                        .doesNotThrowAnyException());
        Cli.assertRefused("at most once", "solve", twoJobs(), "--objective", "tardiness=0.5");
        Cli.assertRefused("mip does not know of set-up times", "solve", twoJobs(), "--solver", "mip");
    }

    @Test
    void aPlanGivesEachDueDateItsChance() throws IOException {
        String printed = Cli.succeed(
                        "plan",
                        twoJobs(),
                        "--work-limit",
                        2,
                        "--samples",
                        600,
                        "--objective",
                        "tardiness",
                        "--out",
                        folder)
                .out();
        JsonNode forecast = Cli.json(Files.readString(folder.resolve("forecast.json")));
        assertThat(forecast.at("/on_time/b").asDouble()).isCloseTo(2 / 3.0, within(0.06));
        assertThat(forecast.get("mean_objective").asDouble()).isCloseTo(1 / 3.0, within(0.06));
        assertThat(forecast.get("guarantee").asDouble()).isOne();
        assertThat(printed).contains("chance of being met");
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "stnu", "pos", "rule", "reactive", "proactive"})
    void noLiveAnswerCutsAChangeoverShortAfterAnOverrun(String method) throws IOException {
        Cli.succeed("plan", twoJobs(), "--method", method, "--work-limit", 0.01, "--samples", 1, "--out", folder);
        try (LiveRun run = new LiveRun(SavedPlan.read(folder, false), folder, true)) {
            run.handle(1, "{\"time\": 0}");
            JsonNode answer = Cli.json(Json.line(run.handle(2, "{\"time\": 9, \"finished\": [\"a\"]}")));
            while (answer.get("start").isEmpty()) {
                answer = Cli.json(Json.line(run.handle(3, "{\"time\": " + answer.get("next") + "}")));
            }
            assertThat(answer.get("time").asInt()).isEqualTo(19);
        }
    }

    @Test
    void experimentsAndComparisonsGoByTheObjective() throws IOException {
        Path out = folder.resolve("out");
        List<Object> options = List.of(twoJobs(), "--objective", "makespan=1,late=100", "--work-limit", 0.01, "--out");
        Cli.succeed("experiment", "--methods", "proactive,stnu", "--samples", 20, options, out);
        Cli.succeed("report", out, "--out", folder.resolve("again"));
        assertThat(Cli.rows(out)).allSatisfy(row -> {
            int makespan = Integer.parseInt(row.get("makespan"));
            assertThat(Integer.parseInt(row.get("objective"))).isEqualTo(makespan + (makespan > 18 ? 100 : 0));
        });
        assertThat(SharedData.plainCsv(folder.resolve("again/pairwise.csv")))
                .filteredOn(row -> row.get("metric").equals("objective"))
                .extracting(row -> row.get("winner"))
                .containsExactly("stnu");
        Cli.assertRefused(
                "objective was makespan=1,late=100",
                "experiment",
                "--methods",
                "proactive,stnu",
                "--samples",
                20,
                twoJobs(),
                "--work-limit",
                0.01,
                "--out",
                out);

        Cli.succeed(
                "solvers",
                "--solver",
                "lcg,timefold",
                "--objective",
                "completion",
                BREWERY,
                "--work-limit",
                0.2,
                "--out",
                folder.resolve("solvers"));
        Cli.succeed("report", folder.resolve("solvers"), "--out", folder.resolve("joined"));
        assertThat(SharedData.plainCsv(folder.resolve("joined/solvers.csv")))
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("objective")))
                        .isGreaterThan(5 * Double.parseDouble(row.get("makespan"))));
    }

    /** Machine 2 could run neither operation, so its table holds fillers. */
    @Test
    void aFlexibleShopMayEndInSetUpTimes() throws IOException {
        String shop = "2 2 1\n1 1 1 5\n1 1 1 6\n\n9 3\n2 9\n1000000 1000000\n1000000 1000000\n";
        assertThat(Cli.succeed("solve", write("shop.fjs", shop), "--json", "--solver", "lcg")
                        .json()
                        .get("starts")
                        .toString())
                .isEqualTo("[8,0]");
        Cli.assertRefused(
                "line 7: there are 3 rows of set-up times",
                "solve",
                write("cut.fjs", shop.substring(0, shop.length() - 16)));
        Cli.assertRefused(
                "line 6: a row of set-up times has 1 numbers", "solve", write("short.fjs", shop.replace("2 9", "2")));
        Cli.assertRefused(
                "line 5: a row of set-up times has 1 numbers", "solve", write("first.fjs", shop.replace("9 3", "9")));
        Cli.assertRefused("line 5: a set-up needs", "solve", write("negative.fjs", shop.replace("9 3", "9 -3")));
    }

    @Test
    void theSmallerShopsWithSetUpTimesHaveTheirPublishedOptima() {
        for (Map<String, String> row :
                SharedData.rows("changeovers/optimum/optimum.csv").subList(0, 6)) {
            JsonNode answer = Cli.succeed(
                            "solve",
                            SharedData.path("changeovers/" + row.get("problem")),
                            "--solver",
                            "hybrid",
                            "--work-limit",
                            5,
                            "--json")
                    .json();
            assertThat(answer.get("makespan").asText())
                    .isEqualTo(row.get("optimum"))
                    .isEqualTo(answer.get("lower_bound").asText());
        }
    }

    @Test
    void aFileOfPsplibBringsItsDueDateOnlyIfTheObjectiveAsks() {
        Path file = SharedData.path("hard/j120/j1201_1.sm");
        JsonNode answer = Cli.succeed("solve", file, "--objective", "tardiness", "--work-limit", 0.05, "--json")
                .json();
        assertThat(answer.get("objective").asInt())
                .isEqualTo(44 * (answer.get("makespan").asInt() - 99));
        assertThat(ProjectFiles.read(file).activities()).noneMatch(Activity::hasDueDate);
    }

    @Test
    void aChangeoverMakesItsPredecessorCritical() throws IOException {
        Path file = write("critical.json", """
        {"resources": [{"name": "tank", "capacity": 1, "changeovers": [%s]}],
         "activities": [{"name": "a", "family": "stout", "duration": 5, "demands": {"tank": 1}, "deadline": 5},
           {"name": "b", "family": "ale", "duration": 3, "demands": {"tank": 1}}, {"name": "c", "duration": 8}],
         "lags": [{"from": "c", "to": "b", "min": 0}]}""".formatted(CLEANING));
        Cli.succeed("plan", file, "--work-limit", 0.01, "--samples", 2, "--out", folder);
        JsonNode shares =
                Cli.json(Files.readString(folder.resolve("forecast.json"))).get("criticality");
        assertThat(Stream.of("a", "b", "c").map(name -> shares.path(name).asDouble()))
                .containsExactly(1.0, 1.0, 0.0);
    }

    @Test
    void aClashNamesItsChangeover() throws IOException {
        Path file = write("clash.json", TWO_JOBS.formatted(1, CLEANING, "", "9, \"deadline\": 12"));
        assertThat(Cli.succeed("solve", file, "--solver", "lcg").out())
                .contains("tank needs 10 to change over from stout to ale");
    }

    @Test
    void figuresOfOneObjectiveAreNotHeldAgainstAnother() throws IOException {
        List<Object> solvers = List.of("solvers", twoJobs(), "--solver", "lcg", "--work-limit", 0.1, "--out");
        Path known = write("known.csv", "set,instance,makespan\n%s,two,18\n".formatted(folder.getFileName()));
        Cli.succeed(solvers, folder.resolve("makespan"), "--best-known", known);
        for (String objective : List.of("completion", "tardiness")) {
            Path out = folder.resolve(objective);
            Cli.succeed(solvers, out, "--best-known", known, "--objective", objective);
            assertThat(SharedData.plainCsv(out.resolve("improved.csv"))).isEmpty();
            Cli.succeed("verify", twoJobs(), out.resolve("instances.csv"), "--objective", objective);
            Cli.assertRefused(
                    "different objectives",
                    "report",
                    folder.resolve("makespan"),
                    out,
                    "--out",
                    folder.resolve("joined"));
        }
        assertThat(Cli.run("verify", twoJobs(), folder.resolve("completion/instances.csv"), "--objective", "late")
                        .out())
                .contains("objective: it is 0, and not 23");
    }

    /** Perfect information is never late here, while the fixed starts always are. */
    @Test
    void noGapIsTakenToAPerfectValueOfZero() throws IOException {
        Cli.succeed(
                "experiment",
                write("early.json", TWO_JOBS.formatted(1, CLEANING, "", 19)),
                "--methods",
                "stnu,proactive",
                "--objective",
                "tardiness",
                "--work-limit",
                0.01,
                "--out",
                folder.resolve("out"));
        assertThat(SharedData.plainCsv(folder.resolve("out/feasibility.csv")))
                .extracting(row -> row.get("mean_gap"))
                .containsOnly("");
        assertThat(Cli.succeed("report", folder.resolve("out"), "--out", folder.resolve("again"))
                        .out())
                .contains("it has an objective of 0.0");
    }

    @Test
    void experimentsWithDifferentObjectivesAreNotJoined() throws IOException {
        List<Object> experiment = List.of("experiment", twoJobs(), "--samples", 1, "--work-limit", 0.01, "--methods");
        Cli.succeed(experiment, "stnu", "--out", folder.resolve("one"));
        Cli.succeed(experiment, "pos", "--objective", "completion", "--out", folder.resolve("other"));
        Cli.assertRefused(
                "different objectives",
                "report",
                folder.resolve("one"),
                folder.resolve("other"),
                "--out",
                folder.resolve("both"));
        Files.writeString(folder.resolve("one/manifest.json"), "{");
        assertThat(Cli.succeed("report", folder.resolve("one"), "--out", folder.resolve("alone"))
                        .err())
                .contains("the report is made without it");
    }

    @Test
    void anExperimentRefusesABackendThatTakesNoneOfItsProjects() throws IOException {
        Cli.assertRefused(
                "mip does not know of set-up times",
                "experiment",
                twoJobs(),
                "--solver",
                "mip",
                "--out",
                folder.resolve("out"));
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anObjectiveThatOverflowsIsRefused() throws IOException {
        Path heavy = write("heavy.json", """
                {"objective": {"completion": 100000000}, "activities": [{"name": "a", "duration": 1, "weight": 1000000}]}""");
        Cli.assertRefused("line 1: the objective", "verify", heavy, write("late.json", "{\"starts\": [100000]}"));
    }

    @Test
    void chartsKeepToTheTimeScaleOfTheRuns() throws IOException {
        Path file = write("fixed.json", TWO_JOBS.formatted(1, CLEANING, "", 18).replaceAll("\\{\"uniform.*?}}", "5"));
        Cli run = Cli.succeed(
                "experiment",
                file,
                twoJobs(),
                "--methods",
                "rule",
                "--noise-model",
                "u1",
                "--samples",
                1,
                "--work-limit",
                0.01,
                "--out",
                folder.resolve("out"));
        assertThat(run.out()).contains("noise model u1, which is listed as noise 0", "multiplied by 10");
        assertThat(run.err()).contains("two.json: it has distributions of its own");
        ResourceUse use = ResourceUse.read(JsonValue.read(folder.resolve("out/resources.json"))
                .members()
                .values()
                .iterator()
                .next());
        assertThat(use.dueDates()).containsExactly(-1, 180);
        assertThat(use.resources().get(0).changeovers().get(0).time()).isEqualTo(100);
    }

    @Test
    void aFormatThatCannotHoldThemRefusesThem() {
        Project plain = ProjectFiles.read(Path.of("instances/gen10/gen1.sch"));
        Resource line = new Resource("line", 1).withChangeovers(List.of(new Resource.Changeover("a", "b", 1)));
        Stream.of(
                        plain.withObjective(Objective.parse("completion")),
                        new Project(
                                plain.resources(),
                                List.of(plain.activity(0), plain.activity(1).withDueDate(5, 1)),
                                List.of()),
                        new Project(
                                List.of(line),
                                List.of(new Activity("a", Distribution.fixed(1), List.of(1))),
                                List.of()))
                .forEach(project -> assertThatThrownBy(() -> ProjectFiles.write(project, folder.resolve("lossy.sch")))
                        .hasMessageContaining("write .json"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Stout", "stout.", "ｓｔｏｕｔ"})
    void aFamilyThatLooksLikeAnotherGetsAWarning(String spelling) throws IOException {
        Path file = write("slip.json", TWO_JOBS.formatted(1, CLEANING.replace("stout", spelling), "", 18));
        assertThat(Cli.succeed("solve", file, "--work-limit", 0.01).err())
                .contains("line 2", "are taken to be two families");
        assertThat(Cli.succeed("solve", twoJobs(), "--work-limit", 0.01).err()).isEmpty();
    }
}
