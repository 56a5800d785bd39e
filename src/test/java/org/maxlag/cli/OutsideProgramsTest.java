package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.Programs;

/** Other programs as backends, when they behave and when they do not; and anyone's schedules under {@code verify}. */
@Tag("slow")
class OutsideProgramsTest {
    private static final String PROJECT = """
  {"resources": [{"name": "oven", "capacity": 1}],
   "activities": [{"name": "a", "duration": 2, "demands": {"oven": 1}}, {"name": "b", "duration": 3, "demands": {"oven": 1}}]}
  """;

    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void writeProject() throws IOException {
        project = Files.writeString(folder.resolve("two.json"), PROJECT);
    }

    private String backend(String script) throws IOException {
        Path file = Files.writeString(
                folder.resolve("my $(solver).sh"),
                "#!/bin/sh\ncd '" + folder + "'\n" + script.replace('`', '"') + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return "command:run=" + file;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '§', textBlock = """
  echo '{`starts`: [0, 2]}'; echo '{`status`: `optimal`}'   ~ optimal  ~
  printf '{`starts`: [3, 0]}'                               ~ feasible ~
  echo '{`starts`: [0, 2]}'; printf '{`sta'; sleep 60       ~ feasible ~
  trap '' TERM; sleep 60                                    ~ unknown  ~
  exec >&-; sleep 60                                        ~ unknown  ~
  yes '{`lower_bound`: 1}'                                  ~ unknown  ~
  echo '{`status`: `refused`, `reason`: `too hot`}'         ~ refused  ~ too hot
  echo 'no licence' >&2; exit 3                             ~ error    ~ exit code 3: no licence
  echo '{`starts`: [0, 2]}'; kill -SEGV $$                  ~ error    ~ exit code 139
  echo hello                                                ~ error    ~ line 1
  echo '{`makespan`: 5}'                                    ~ error    ~ expected starts
  echo '{`starts`: [0]}'                                    ~ error    ~ 1 starts for 2 activities
  echo '{`starts`: [0, 1]}'; echo '{`starts`: [0, 2]}'      ~ error    ~ oven is loaded with 2 of 1
  echo '{`starts`: [0, 2147483647]}'                        ~ error    ~ lies beyond
  echo '{`starts`: [0, 2], `modes`: [1, 2]}'                ~ error    ~ b has no mode 2
  echo '{`status`: `optimal`}'                              ~ error    ~ without a schedule
  echo '{`starts`: [0, 2]}'; echo '{`lower_bound`: 6}'      ~ error    ~ contradicts
  echo '{`starts`: [0, 2]}'; echo '{`status`: `infeasible`}' ~ error   ~ contradicts
  """)
    @Timeout(50)
    void whatAProgramDoesIsRecordedAgainstItAndTheRestGoOn(String script, String status, String note)
            throws IOException {
        boolean runsOn = script.contains("sleep") || script.startsWith("yes");
        Cli run = Cli.run(
                "solvers",
                project,
                "--solver",
                backend(script) + ",lcg",
                "--time-limit",
                runsOn ? 0.5 : 40,
                "--out",
                folder.resolve("out"));
        List<CSVRecord> rows = CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(Files.readString(folder.resolve("out/solvers.csv"))))
                .getRecords();

        assertThat(rows.stream().map(row -> row.get("status"))).containsExactly(status, "optimal");
        assertThat(rows.get(0).get("note")).contains(Objects.requireNonNullElse(note, ""));
        assertThat(rows.get(0).get("timed_out")).isEqualTo(Boolean.toString(runsOn));
        assertThat(run.exit()).isEqualTo(status.equals("error") ? 1 : 0);
    }

    @Test
    void aLineWithoutEndDoesNotFillTheMemory() throws IOException {
        Cli run = Cli.run("solve", project, "--solver", backend("yes x | tr -d '\\n'"), "--time-limit", 100);

        assertThat(run.err()).contains("printed a line of over").doesNotContain("\tat ");
        assertThat(run.exit()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sleep 600", "exit 0"})
    @Timeout(60)
    void noChildOutlivesTheSolve(String lastWords) throws Exception {
        Cli.succeed(
                "solve",
                project,
                "--time-limit",
                0.5,
                "--solver",
                backend("trap '' TERM; sleep 600 & echo $! >>pids; (sleep 600 & echo $! >>pids); " + lastWords));

        assertThat(Files.readAllLines(folder.resolve("pids"))).hasSize(2);
        for (String pid : Files.readAllLines(folder.resolve("pids"))) {
            // One that is dead, and that nobody has waited for, has no command any more.
            while (ProcessHandle.of(Long.parseLong(pid))
                    .flatMap(child -> child.info().command())
                    .isPresent()) {
                Thread.sleep(10);
            }
        }
    }

    @Test
    void theProgramGetsOneLineWithFixedDurations() throws IOException {
        Cli.succeed(
                "solve",
                "docs/examples/bakery.json",
                "--solver",
                backend("cat >request"),
                "--seed",
                7,
                "--time-limit",
                30,
                "--quantile",
                1);
        JsonNode request = Cli.json(Files.readString(folder.resolve("request")));

        assertThat(Files.readAllLines(folder.resolve("request"))).hasSize(1);
        assertThat(List.of(
                        request.get("seed").asInt(),
                        request.get("seconds").asInt(),
                        request.at("/project/activities/0/duration").asInt()))
                .containsExactly(7, 30, 50);
    }

    @Test
    void aStoredPlanStartsNoProgramUnlessThatIsAllowed() throws IOException {
        Path plan = folder.resolve("plan");
        Cli.succeed(
                "plan",
                project,
                "--method",
                "reactive",
                "--samples",
                1,
                "--out",
                plan,
                "--solver",
                backend("touch started; echo '{`starts`: [0, 2]}'"));
        Files.delete(folder.resolve("started"));

        Cli.assertRefused("--allow-programs", "dispatch", plan);
        assertThat(folder.resolve("started")).doesNotExist();
        assertThat(Cli.finish(Cli.process(List.of(), "dispatch", plan, "--allow-programs"))
                        .exit())
                .isZero();
    }

    @Test
    void aMissingProgramIsRefusedWithWhatToDo() throws IOException {
        Cli.assertRefused("command:run=PROGRAM", "solve", project, "--solver", "command");
        Cli.assertRefused(
                "no executable file",
                "solvers",
                project,
                "--solver",
                "command:run=" + project,
                "--out",
                folder.resolve("out"));
        ProcessBuilder withoutPath = Cli.process(List.of(), "solve", project, "--solver", "minizinc");
        withoutPath.environment().put("PATH", folder.toString());
        assertThat(Cli.finish(withoutPath).err()).contains("apt install minizinc");
        Programs.assumeInstalled("minizinc");
        Cli.assertRefused("minizinc --solvers", "solve", project, "--solver", "minizinc:solver=nothing");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"instances/gen10/gen2.sch", "src/test/resources/version1/experiment-with-modes/machines.json"})
    void theExportedModelHasTheSameOptimumAndItsAnswerVerifies(String file) throws IOException {
        Programs.assumeInstalled("minizinc");
        Path model = folder.resolve("model.mzn");
        int optimum = Cli.succeed("solve", file, "--solver", "lcg", "--export", model, "--json")
                .json()
                .get("makespan")
                .asInt();
        List<String> lines = Cli.finish(new ProcessBuilder("minizinc", "--solver", "gecode", model.toString()))
                .out()
                .lines()
                .toList();

        assertThat(lines).endsWith("==========");
        assertThat(Cli.succeed("verify", file, Files.writeString(folder.resolve("answer.json"), lines.get(0)))
                        .out())
                .contains("valid, makespan " + optimum);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
  {`starts`: [2, 4]}                                          ~ 0 ~ line 1: valid, makespan 7
  {|`starts`: [0, 2]|}                                        ~ 0 ~ valid, makespan 5
  {`starts`: [0, 2]}|{`starts`: [0, 1]}                       ~ 1 ~ line 2: invalid, capacity: oven is loaded with 2 of 1 when b starts at 1
  {`starts`: [-1, 2]}                                         ~ 1 ~ release: a starts at -1
  {`starts`: [0, 2], `makespan`: 4}                           ~ 1 ~ makespan: it is 5, and not 4
  set,instance,ours,starts|s,one,9,0 0 0|s,two,5,0 2|s,two,3, ~ 0 ~ line 3: valid
  set,instance,starts|s,one,0 2|s,three,0 2                   ~ 2 ~ none of 'two'
  {`starts`: [0, 2, 5]}                                       ~ 2 ~ line 1: 3 starts for 2 activities
  {`status`: `infeasible`, `starts`: []}                      ~ 2 ~ holds no schedule
  {`starts`: [0, 2.5]}                                        ~ 2 ~ line 1
  """)
    void verifySaysWhatAScheduleBreaks(String text, int exit, String message) throws IOException {
        Cli run = Cli.run(
                "verify",
                project,
                Files.writeString(
                        folder.resolve("schedule"), text.replace('`', '"').replace('|', '\n')));

        assertThat(run.out() + run.err()).contains(message);
        assertThat(run.exit()).isEqualTo(exit);
    }

    @Test
    void verifyReadsWhatSolveAndSolversWriteWithModes() throws IOException {
        String machines = "src/test/resources/version1/experiment-with-modes/machines.json";
        Path table = Files.writeString(
                folder.resolve("known.csv"), "set,instance,makespan\nexperiment-with-modes,machines,999\n");
        Cli.succeed(
                "solvers", machines, project, "--solver", "lcg", "--best-known", table, "--out", folder.resolve("out"));
        Path printed = Files.writeString(
                folder.resolve("printed.json"),
                Cli.succeed("solve", project, machines, "--json").out());

        for (Path schedules :
                List.of(printed, folder.resolve("out/improved.csv"), folder.resolve("out/instances.csv"))) {
            assertThat(Cli.succeed("verify", machines, schedules).out())
                    .hasLineCount(1)
                    .contains(": valid");
        }
    }

    @Test
    void aProgramIsFoundUnderTheEndingsThatTheSystemLists() throws IOException {
        Path program = Files.writeString(folder.resolve("mine.cmd"), "#!/bin/sh\necho '{\"starts\": [0, 2]}'\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();
        for (Object name : List.of("mine", folder.resolve("mine"))) {
            ProcessBuilder process = Cli.process(List.of(), "solve", project, "--solver", "command:run=" + name);
            process.environment().putAll(Map.of("PATH", folder.toString(), "PATHEXT", ".EXE;.CMD"));
            assertThat(Cli.finish(process).out()).contains("makespan 5");
        }
    }
}
