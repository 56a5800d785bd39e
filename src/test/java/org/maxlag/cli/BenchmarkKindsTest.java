package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.maxlag.SampleJar;
import org.maxlag.SharedData;
import org.maxlag.internal.ThisJvm;

/** Each of JMH's kinds of benchmark. Their times come from waiting on the clock, so the machine's speed does not matter. */
@Tag("slow")
class BenchmarkKindsTest {
    private static final String SOURCE = """
            package kinds;
            import java.nio.file.*;
            import org.openjdk.jmh.annotations.*;
            @State(Scope.Benchmark)
            @Warmup(iterations = 1, time = 100, timeUnit = java.util.concurrent.TimeUnit.MILLISECONDS)
            @Measurement(iterations = 3, time = 100, timeUnit = java.util.concurrent.TimeUnit.MILLISECONDS)
            public class Kinds {
                static void spin(long micros) {
                    for (long end = System.nanoTime() + 1000 * micros; System.nanoTime() < end; ) {}
                }
                @Benchmark @BenchmarkMode(Mode.SampleTime) @OperationsPerInvocation(10) public void sampled() { spin(1000); }
                @Benchmark @Group("duo") public void left() { spin(200); }
                @Benchmark @Group("duo") public void right() { spin(200); }
                @Benchmark public void spawns() throws Exception {
                    Thread helper = new Thread(() -> spin(3000));
                    helper.start();
                    helper.join();
                }
                @Benchmark public void excluded() { spin(100); }
                static final int[] FROM = new int[1 << 18], TO = new int[1 << 18];
                @Benchmark public void copies() { System.arraycopy(FROM, 0, TO, 0, FROM.length); }

                @State(Scope.Thread) @BenchmarkMode(Mode.SingleShotTime)
                public static class Cold {
                    int calls;
                    @Benchmark @Warmup(iterations = 1) @Measurement(iterations = 2) public void run() { spin(++calls < 4 ? 100_000 : 1000); }
                }
                public abstract static class Base {
                    @Benchmark public void run() { spin(500); }
                }
                @State(Scope.Thread)
                public static class Heir extends Base {
                    @Setup(Level.Invocation) public void prepare() { spin(2000); }
                }
            }
            """;
    private static Path jar;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildJar(@TempDir Path jars) throws IOException {
        jar = SampleJar.build(jars, "Kinds", SOURCE);
    }

    private Cli ab(Object... arguments) {
        return Cli.succeed("bench", "ab", jar, jar, "-f", 1, "--time-limit", 1, "--out", folder, List.of(arguments));
    }

    @Test
    void timesAgreeWithPlainJmhAndNamesDiffer() throws IOException {
        String chosen = "sampled|run";
        Cli jmh = Cli.finish(new ProcessBuilder(
                ThisJvm.java(),
                "-Djmh.ignoreLock=true",
                "-cp",
                jar + File.pathSeparator + System.getProperty("java.class.path"),
                "org.openjdk.jmh.Main",
                "kinds.*(" + chosen + ")",
                "-f",
                "1",
                "-w",
                "100ms",
                "-r",
                "100ms",
                "-tu",
                "us",
                "-rf",
                "json",
                "-rff",
                folder.resolve("plain.json").toString()));
        assertThat(jmh.exit()).as(jmh.out()).isZero();
        ab(chosen);

        List<Map<String, String>> rows = SharedData.plainCsv(folder.resolve("ab.csv"));
        assertThat(rows).extracting(row -> row.get("benchmark")).containsExactly("Cold.run", "Heir.run", "sampled");
        for (JsonNode plain : Cli.json(Files.readString(folder.resolve("plain.json")))) {
            double score = plain.at("/primaryMetric/score").asDouble();
            double micros = plain.get("mode").asText().equals("thrpt") ? 1 / score : score;
            assertThat(rows)
                    .filteredOn(row -> plain.get("benchmark").asText().endsWith(row.get("benchmark")))
                    .singleElement()
                    .satisfies(row -> assertThat(Double.parseDouble(row.get("old_us")) / micros)
                            .as("%s", row)
                            .isBetween(0.25, 4.0));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"spawns", "duo"})
    void otherThreadsAreNotPinned(String benchmark) {
        assertThat(ab(benchmark).out()).contains("not pinned");
    }

    @Test
    void optionsAreFollowedOrNamed() {
        assertThat(ab("Cold", "-bm", "thrpt", "-gc", "true", "-bs", 2).err())
                .contains("no effect: -bs, -gc", "-bm can only choose");
        assertThat(Double.parseDouble(
                        SharedData.plainCsv(folder.resolve("ab.csv")).get(0).get("old_us")))
                .isLessThan(50_000);
        Cli.assertRefused("no-java", "bench", "ab", jar, jar, "-jvm", folder.resolve("no-java"));
    }

    @Test
    void theUsersCompilerCommandsHoldBesideJmhs() throws IOException {
        Path commands = Files.writeString(folder.resolve("my commands"), "# mine\nexclude kinds/Kinds.spin\n");

        assertThat(profile("excluded", "-jvmArgsAppend", "\"-XX:CompileCommandFile=" + commands + "\""))
                .contains("Kinds.excluded;kinds.Kinds.spin");
        assertThat(folder.resolve("profile.html"))
                .content()
                .doesNotContainPattern("Kinds.spin</td><td>\\d+</td><td>(inlined|compiled)");
    }

    private String profile(Object... arguments) throws IOException {
        Cli result = Cli.finish(Cli.process(
                List.of(
                        "-XX:TieredStopAtLevel=4",
                        "-cp",
                        jar + File.pathSeparator + System.getProperty("java.class.path")),
                "profile",
                "--quick",
                "--out",
                folder,
                List.of(arguments)));
        assertThat(result.exit()).as(result.err()).isZero();
        return Files.readString(folder.resolve("stacks.txt")) + result.err();
    }

    @ParameterizedTest
    @CsvSource({
        "Heir, kinds.Kinds$Base.run;kinds.Kinds.spin",
        "duo, kinds.Kinds.right;",
        "spawns, lambda$spawns$0;kinds.Kinds.spin",
        "Cold, kinds.Kinds$Cold.run;"
    })
    void aProfileKeepsWhatJmhTimes(String benchmark, String stack) throws IOException {
        assertThat(profile(benchmark)).contains(stack).doesNotContain("Heir.prepare", "TurnProfiler");
    }

    @Test
    void theFlightRecorderSaysWhenItIsBlind() throws IOException {
        assertThat(profile("copies", "--jfr")).contains("Java Flight Recorder saw only");
    }
}
