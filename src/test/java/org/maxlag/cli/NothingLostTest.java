package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No input is passed over, replaced or misread without a word. */
class NothingLostTest {
    private static final String ONE_JOB = "{`activities`: [{`name`: `a`, `duration`: %d}]}";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        try (OutputStream out = name.endsWith(".gz")
                ? new GZIPOutputStream(Files.newOutputStream(file))
                : Files.newOutputStream(file)) {
            out.write(text.replace('`', '"').replace('|', '\n').getBytes(StandardCharsets.UTF_8));
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource({"a.txt, a.json", "a.json.gz, a.json", "a, a.json", "a/b/c/d/e/f/g/h/i/j/a.json, b.json"})
    void aProjectIsPassedOverOnlyIfItIsACopy(String name, String other) throws IOException {
        write(other, ONE_JOB.formatted(3));
        write(name, ONE_JOB.formatted(4));
        assertThat(Cli.succeed("solve", folder).out()).contains("makespan 3", "makespan 4");
        write(name, ONE_JOB.formatted(3));
        assertThat(Cli.succeed("solve", folder, "--json").out()).hasLineCount(name.contains("/") ? 2 : 1);
    }

    @Test
    void packedNetworksAndResultsInAFolderAreRead() throws IOException {
        write("nets/a.stnu.gz", Files.readString(Path.of("instances/networks/paper-dc.stnu")));
        write("nets/b.stnu", Files.readString(Path.of("instances/networks/paper-not-dc.stnu")));
        assertThat(Cli.succeed("check", folder.resolve("nets"), "--dispatchable", folder.resolve("forms"))
                        .out())
                .contains("a.stnu.gz: dynamically", "b.stnu: not");
        assertThat(folder.resolve("forms/a.stnu")).exists();

        String header = "set,instance,noise,sample,method,feasible,makespan,offline_s,online_s|";
        write("runs/a.csv", header + "s,i,1,0,plain,true,5,1,1");
        write("runs/b.csv.gz", header + "s,i,1,0,packed,true,5,1,1");
        assertThat(Cli.succeed("report", folder.resolve("runs"), "--out", folder)
                        .out())
                .contains("plain", "packed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            set,alhpa,1,1,3 ; 'set/alhpa' (line 4)
            ste,alpha,1,1,3 ; 'ste/alpha' (line 4)
            set,alpha,10,1,3; noise 10 (line 4)
            """)
    void aScenarioThatIsNotRunIsNamed(String row, String warning) throws IOException {
        write("set/alpha.json", ONE_JOB.formatted(3));
        write("set/beta.json", ONE_JOB.formatted(3));
        Path file = write("s.csv", "set,instance,noise,sample,durations|set,alpha,1,0,3|set,gamma,1,0,3|" + row);
        assertThat(Cli.succeed("experiment", folder.resolve("set"), "--noise", 1, "--scenarios", file, "--dry-run")
                        .err())
                .contains(warning, "no row is about set/beta");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            `family`: `stuot`, ; stout ; no set-up names the family 'stuot'
            `family`: `stuot`, ; stout ; no activity is of the family 'stout'
            `weight`: 1,       ; stout ; no family is given for 'x'
            `family`: `stout`, ; stuot ; no activity is of the family 'stuot'
            `family`: `stout`, ; stout ; ''
            """)
    void aFamilyThatMeetsNoChangeoverIsNamed(String family, String listed, String warning) throws IOException {
        Path project = write("brew.json", """
                {`resources`: [{`name`: `v`, `capacity`: 1, `changeovers`: [{`from`: `stout`, `to`: `ale`, `time`: 4}, {`from`: `ale`, `to`: `%s`, `time`: 4}]}],
                 `activities`: [{`name`: `x`, %s `duration`: 3, `demands`: {`v`: 1}}, {`name`: `y`, `family`: `ale`, `duration`: 3, `demands`: {`v`: 1}},
                  {`name`: `elsewhere`, `duration`: 1}]}
                """.formatted(listed, family));
        String said = Cli.succeed("solve", project).err();
        assertThat(said).contains(warning).doesNotContain("elsewhere");
        assertThat(said.isEmpty()).isEqualTo(warning.isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            instances.csv  ; solvers SET --solver lcg --best-known FILE
            summary.csv    ; solvers SET --solver lcg --best-known OUT
            left-out.csv   ; experiment SET --noise 1 --scenarios FILE
            pairwise.csv   ; experiment SET --noise 1 --scenarios FILE
            feasibility.csv; report FILE
            """)
    void anInputUnderTheNameOfAResultSurvives(String name, String command) throws IOException {
        write("set/alpha.json", ONE_JOB.formatted(3));
        String text =
                "set,instance,noise,sample,durations,makespan,method,feasible,offline_s,online_s\nset,alpha,1,0,3,3,m,true,1,1\n";
        Path file = write("out/" + name, text);
        List<String> words =
                List.of(command.replace("SET", folder.resolve("set").toString())
                        .replace("FILE", file.toString())
                        .replace("OUT", file.getParent().toString())
                        .split(" "));
        Cli.assertRefused("a result would replace this file", words, "--out", file.getParent());
        assertThat(file).hasContent(text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            {`file`: `s/a.json`, `starts`: []}|{`file`: `s/b.json`, `starts`: [0]}     ; holds no schedule for 'a'
            set,instance,starts|s,a,|s,b,0                                             ; holds no schedule for 'a'
            set,instance,starts|s,a,|other,a,0                                         ; holds no schedule for 'a'
            set,instance,starts|s,c,|s,b,0                                             ; none of 'a'
            instance,makespan,starts|a,`1,003`,0                                       ; thousands separator
            instance,objective,starts|a,1.003,0                                        ; thousands separator
            {`starts`: [0], `makespan`: `1,003`}                                       ; thousands separator
            """)
    void verifyJudgesNoOtherProjectAndGuessesNoNumber(String text, String cause) throws IOException {
        Cli.assertRefused(cause, "verify", write("s/a.json", ONE_JOB.formatted(1003)), write("schedule", text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"timefold", "lcg", "cpsat", "choco", "hybrid"})
    void anOrderMayBeLateFromTheStart(String backend) throws IOException {
        Path project = write("late.json", """
                {`resources`: [{`name`: `saw`, `capacity`: 1}], `objective`: {`tardiness`: 1, `late`: 100},
                 `activities`: [{`name`: `old`, `duration`: 6, `demands`: {`saw`: 1}, `due`: -10, `weight`: 2},
                  {`name`: `new`, `duration`: 1, `demands`: {`saw`: 1}, `due`: 1}]}
                """);
        assertThat(Cli.succeed("solve", project, "--solver", backend, "--work-limit", 0.05)
                        .out())
                .contains("objective " + 2 * (100 + 17));
    }

    @Test
    void sparseChangeoversTakeNoMoreMemoryThanTheirList() throws IOException {
        String table = IntStream.range(0, 1000)
                .mapToObj(pair -> "{`from`: `f%d`, `to`: `f%d`, `time`: 5}".formatted(2 * pair, 2 * pair + 1))
                .collect(Collectors.joining(", "));
        String resources = IntStream.range(0, 60)
                .mapToObj(line -> "{`name`: `r%d`, `capacity`: 1, `changeovers`: [%s]}".formatted(line, table))
                .collect(Collectors.joining(", "));
        String activities = IntStream.range(0, 5)
                .mapToObj(index ->
                        "{`name`: `a%d`, `family`: `f%1$d`, `duration`: {`uniform`: {`min`: 1, `max`: 2}}, `demands`: {`r0`: 1, `r%d`: 1}}"
                                .formatted(index, index + 1))
                .collect(Collectors.joining(", "));
        Path project = write("wide.json", "{`resources`: [%s], `activities`: [%s]}".formatted(resources, activities));
        for (List<Object> command : List.of(
                List.<Object>of("solve"), List.<Object>of("plan", "--samples", 5, "--out", folder.resolve("plan")))) {
            Cli result = Cli.finish(Cli.process(List.of("-Xmx256m"), command, project, "--work-limit", 0.02));
            assertThat(result.exit()).as(result.err()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"pre-heat.end, true", "fermé, true", "a:b, true", "pre_heat end2, false"})
    void aNameThatCstnuToolCannotReadIsWrittenWithAWarning(String name, boolean warns) throws IOException {
        Path network = write(
                "net.stnu",
                Files.readString(Path.of("instances/networks/paper-dc.stnu")).replace("Fd", name));
        String said = Cli.succeed("check", network, "--dispatchable", folder.resolve("form.stnu"))
                .err();
        assertThat(said.contains("CSTNU Tool cannot read this network: the link to " + name))
                .isEqualTo(warns);
    }

    @Test
    void theLauncherFindsItsCheckoutWhateverCdpathSays() throws IOException {
        Path launcher = write("here/tool/maxlag", "");
        Files.write(launcher, Files.readAllBytes(Path.of("maxlag")));
        write("decoy/tool/maxlag", "");
        for (String part :
                List.of("pom.xml", "src/main/a", "src/jmh/a", "target/launcher/classpath", "target/launcher/built")) {
            write("here/tool/" + part, "");
        }
        assertThat(write("jdk/bin/java", "#!/bin/sh|echo `$@`").toFile().setExecutable(true))
                .isTrue();
        ProcessBuilder process = new ProcessBuilder("bash", "tool/maxlag")
                .directory(folder.resolve("here").toFile());
        process.environment().put("CDPATH", folder.resolve("decoy").toString());
        process.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
        assertThat(Cli.finish(process).out()).contains("-Dmaxlag.home=" + launcher.getParent() + " ");
    }

    @Test
    void aSlurmScriptNeedsNothingOfTheSubmittersEnvironment() throws IOException {
        assertThat(write("bin/sbatch", "#!/bin/sh|echo 1").toFile().setExecutable(true))
                .isTrue();
        write("set/alpha.json", ONE_JOB.formatted(3));
        // The shell makes the name, as this JVM may itself run in the C locale.
        String script =
                "mv set/alpha.json \"set/$(printf 'br\\303\\244u').json\" && LC_ALL=C.UTF-8 PATH=$PWD/bin:$PATH \"$@\""
                        + " && env -i SLURM_ARRAY_TASK_ID=1 /bin/sh out/slurm/shard.sh";
        ProcessBuilder process =
                Cli.process(List.of(), "solvers", "set", "--solver", "lcg", "--slurm", "--shards", 1, "--out", "out");
        process.command().addAll(0, List.of("sh", "-c", script + "; s=$?; rm -r set; exit $s", "sh"));
        Cli result = Cli.finish(process.directory(folder.toFile()));
        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(folder.resolve("out/solvers.csv"))
                .content(StandardCharsets.UTF_8)
                .contains("set,bräu,lcg,optimal");
    }
}
