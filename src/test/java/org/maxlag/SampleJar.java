package org.maxlag;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.paired.Processes;
import org.openjdk.jmh.runner.Runner;

/** Another project's JMH jar, built here from a few lines, with a slow line and a slow start that can be switched on. */
public final class SampleJar {
    public static final int SLOW_LINE = 17;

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

    public static Path build(Path folder, int plantedSteps) throws IOException {
        return build(folder, "Sums", SOURCE.formatted(plantedSteps));
    }

    public static Path build(Path folder, String className, String text) throws IOException {
        return build(folder, className, text, List.of());
    }

    /** With some jars in front of this class path, such as another version of JMH. */
    public static Path build(Path folder, String className, String text, List<Path> first) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(classes.resolve(className + ".java"), text);
        String classPath = first.stream().map(jar -> jar + File.pathSeparator).collect(Collectors.joining())
                + System.getProperty("java.class.path");
        // In a process of its own, where this JVM's JMH cannot take the place of the given one.
        Processes.run(
                folder,
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-processor",
                        "org.openjdk.jmh.generators.BenchmarkProcessor",
                        "-cp",
                        ThisJvm.absolute(classPath),
                        "-d",
                        classes.toString(),
                        source.toString()));
        Path manifest = Files.writeString(
                folder.resolve("manifest.txt"),
                Stream.concat(
                                first.stream().map(jar -> jar.toUri().toString()),
                                Stream.of(Runner.class, StatUtils.class)
                                        .map(type -> type.getProtectionDomain()
                                                .getCodeSource()
                                                .getLocation()
                                                .toString()))
                        .collect(Collectors.joining("\n  ", "Class-Path: ", "\n")));
        Path jar = folder.resolve(classes.getFileName() + ".jar");
        java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cfm", jar.toString(), manifest.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    /** A vectorised loop and two small calls. */
    public static final String KERNEL = """
            package sample;
            @org.openjdk.jmh.annotations.State(org.openjdk.jmh.annotations.Scope.Thread)
            public class Kernel {
                int[] a = new int[1024], b = new int[1024];
                int x, y;
                @org.openjdk.jmh.annotations.Benchmark public int run() {
                    add(a, b);
                    return step(3);
                }
                void add(int[] to, int[] from) {
                    for (int i = 0; i < to.length; i++) to[i] = plus(to[i], from[i]);
                }
                int plus(int p, int q) { return p + q; }
                int step(int n) { return b[n]; }
            }
            """;
}
