package org.maxlag.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.commons.math3.stat.StatUtils;
import org.openjdk.jmh.runner.Runner;

/** Another project's JMH jar, built here from a few lines, with a slow line and a slow start that can be switched on. */
final class SampleJar {
    static final int SLOW_LINE = 17;

    private static final String SOURCE = """
            package sample;
            import org.openjdk.jmh.annotations.*;
            @State(Scope.Thread)
            public class Sums {
                @Param({"1", "2"}) int size;
                final long begin = System.nanoTime();
                final long coldNanos = Long.getLong("cold", 0) * 1_000_000;
                long state = 1;
                @Benchmark public Object work() {
                    System.out.print(state++ %% 5000 == 0 ? "chatter" : "");
                    int times = System.nanoTime() - begin < coldNanos ? 4 : 1;
                    for (int i = 0; i < 2000 * size * times; i++) state = state * 31 + (state >>> 7);
                    state = planted(state);
                    return new byte[1000 * size];
                }
                static long planted(long value) {
                    for (int i = 0; i < %d; i++) value = value * 31 + (value >>> 7);
                    return value;
                }
                @Benchmark public void broken() { throw new IllegalStateException("no luck"); }
            }
            """;

    private SampleJar() {}

    static Path build(Path folder, int plantedSteps) throws IOException {
        Path classes = Files.createDirectories(folder.resolve("classes" + plantedSteps));
        Path source = Files.writeString(classes.resolve("Sums.java"), SOURCE.formatted(plantedSteps));
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-processor",
                                "org.openjdk.jmh.generators.BenchmarkProcessor",
                                "-cp",
                                classPath,
                                "-d",
                                classes.toString(),
                                source.toString()))
                .isZero();
        Path manifest = Files.writeString(
                folder.resolve("manifest.txt"),
                Stream.of(Runner.class, StatUtils.class)
                        .map(type -> type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString())
                        .collect(Collectors.joining("\n  ", "Class-Path: ", "\n")));
        Path jar = folder.resolve("sums" + plantedSteps + ".jar");
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cfm", jar.toString(), manifest.toString(), "-C", classes.toString(), ".");
        return jar;
    }
}
