package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.SampleJar;
import org.maxlag.SharedData;

/** What a benchmark sets up and tears down around its trial, while the other side runs too. */
@Tag("slow")
class TrialTest {
    private static final String SOURCE = """
            package trial;
            import java.nio.file.*;
            import org.openjdk.jmh.annotations.*;
            public class Trials {
                @State(Scope.Benchmark) public static class Marked {
                    @Param("") String marks;
                    Path mark;
                    @Setup public void up() throws Exception { mark = Files.createTempFile(Path.of(marks), "", ""); }
                    @TearDown public void down() throws Exception {
                        Files.delete(mark);
                        if (Boolean.getBoolean("wrong")) throw new IllegalStateException("the sum is wrong");
                    }
                    @Benchmark public long averaged() { return System.nanoTime(); }
                    @Benchmark @Threads(2) public long threaded() { return System.nanoTime(); }
                    @Benchmark @BenchmarkMode(Mode.SingleShotTime) public long shot() { return System.nanoTime(); }
                }
                @State(Scope.Benchmark) public static class Halting {
                    final long halt = Long.getLong("halt", 0);
                    long calls;
                    @Benchmark public void halts() {
                        for (long end = System.nanoTime() + (++calls % 1000 == 0 ? halt : 100_000); System.nanoTime() < end; ) {}
                    }
                }
                @State(Scope.Benchmark) public static class Fixed {
                    @Param("") String store;
                    Path made;
                    @Setup public void up() throws Exception {
                        Files.readString(Path.of("input.txt"));
                        Files.readString(Path.of("../above.txt"));
                        made = Files.createDirectory(Path.of(store.replace("TMP", System.getProperty("java.io.tmpdir"))));
                    }
                    @TearDown public void down() throws Exception { Files.delete(made); }
                    @Benchmark public long stored() { return System.nanoTime(); }
                }
            }
            """;

    private static Path jar;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildJar(@TempDir Path jars) throws IOException {
        jar = SampleJar.build(jars, "Trials", SOURCE);
    }

    private Cli ab(Object... arguments) throws IOException {
        Path work = Files.createDirectories(folder.resolve("work"));
        Files.writeString(work.resolve("input.txt"), "");
        Files.writeString(folder.resolve("above.txt"), "");
        List<Object> brief = List.of("-f", 1, "--time-limit", 1, "--fail-above", 100, "--out", folder.resolve("out"));
        return Cli.finish(Cli.process(List.of(), "bench", "ab", jar, jar, brief, List.of(arguments))
                .directory(work.toFile()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"averaged", "threaded", "shot"})
    void bothSidesAreTornDownAndOneThatThrowsThenGetsNoVerdict(String benchmark) throws IOException {
        Path marks = Files.createDirectory(folder.resolve("marks"));
        Cli result = ab(benchmark, "-p", "marks=" + marks, "--new-jvm-args=-Dwrong=true");

        assertThat(result.err()).contains("the sum is wrong").doesNotContain("run at once");
        assertThat(result.exit()).isEqualTo(1);
        assertThat(folder.resolve("out/ab.csv")).content().hasLineCount(1);
        assertThat(marks).isEmptyDirectory();
    }

    @Test
    void eachSideHasItsOwnFoldersAndReadsTheUsersFiles() throws IOException {
        Cli result = ab("stored", "-p", "store=data,TMP/data");

        assertThat(result.exit()).as(result.err()).isZero();
        assertThat(folder.resolve("out/ab.csv")).content().hasLineCount(3);
        assertThat(folder.resolve("work/input.txt")).exists();
    }

    @Test
    void sidesThatMeetInAFixedPathAreToldWhy() throws IOException {
        Cli result = ab("stored", "-p", "store=" + folder.resolve("data"));

        assertThat(result.err()).contains("FileAlreadyExistsException", "Both sides run at once");
        assertThat(folder.resolve("data")).doesNotExist();
    }

    @Test
    void aJarOfAnOldJmhIsTornDownAndSampled() throws IOException {
        List<Path> jmh = Stream.of("jmh-core-1.23.jar", "jmh-generator-annprocess-1.23.jar")
                .map(name -> Path.of("target", "old-jmh", name).toAbsolutePath())
                .toList();
        assumeTrue(jmh.stream().allMatch(Files::exists), "-Dslow fetches the old JMH");
        Path old = SampleJar.build(folder, "Trials", SOURCE, jmh);
        Path marks = Files.createDirectory(folder.resolve("marks"));

        Cli.succeed("profile", "--diff", old, old, "averaged", "-p", "marks=" + marks, "--quick", "--out", folder);

        assertThat(folder.resolve("stacks.txt")).content().contains("trial.Trials$Marked.averaged");
        assertThat(marks).isEmptyDirectory();
    }

    /** One turn in seven has a pause, and all together they take as long as the work. */
    @Test
    void rarePausesOfOneSideCount() {
        Cli result = Cli.succeed(
                "bench",
                "ab",
                jar,
                jar,
                "halts",
                "--new-jvm-args=-Dhalt=100000000",
                "-f",
                7,
                "--time-limit",
                1,
                "--out",
                folder);

        assertThat(result.out()).contains("slower", "differ in pauses");
        assertThat(Double.parseDouble(
                        SharedData.plainCsv(folder.resolve("ab.csv")).get(0).get("ratio")))
                .isGreaterThan(1.3);
    }
}
