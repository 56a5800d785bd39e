package org.maxlag.measure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.maxlag.format.io.OutputFile;
import org.maxlag.format.io.Warnings;

/** Samples the stacks of one benchmark's measured iterations, with async-profiler or else with Java Flight Recorder. */
public final class Profile {
    private static final String DEFAULT_BENCHMARK = Suite.PACKAGE + "ExecutionBenchmark.rte";

    private final Suite suite;
    private final String benchmark;
    private final Map<String, List<String>> parameters;
    private String sampler = "";

    /** Takes the first benchmark that the suite selects, with the first value of each parameter. */
    public Profile(Suite suite) {
        this.suite = suite;
        benchmark = suite.hasRegex()
                ? suite.benchmarks().stream()
                        .findFirst()
                        .orElseThrow(() ->
                                new IllegalArgumentException("no benchmark matches; 'maxlag bench -l' lists them"))
                : DEFAULT_BENCHMARK;
        parameters = suite.parameters(benchmark);
        if (parameters.values().stream().anyMatch(List::isEmpty)) {
            throw new IllegalArgumentException(
                    benchmark + " needs a controllable network, and an algorithm of its own kind");
        }
        parameters.replaceAll((name, values) -> values.subList(0, 1));
    }

    /** What was profiled, and with what. */
    public String title() {
        return benchmark.replace(Suite.PACKAGE, "") + " " + parameters + ", " + sampler;
    }

    /** Runs the benchmark, writes {@code stacks.txt} in the collapsed format, and gives the samples of each stack. */
    public ObjectLongMap<List<String>> sample(Path folder, boolean flightRecorder) {
        try {
            Path scratch = Files.createTempDirectory("maxlag-profile").toAbsolutePath();
            try {
                ObjectLongMap<List<String>> stacks =
                        flightRecorder ? new ObjectLongHashMap<>() : withAsyncProfiler(scratch);
                stacks = stacks.isEmpty() ? withFlightRecorder(scratch) : stacks;
                OutputFile.write(
                        folder.resolve("stacks.txt"),
                        stacks.keyValuesView()
                                .collect(stack -> String.join(";", stack.getOne()) + " " + stack.getTwo() + "\n")
                                .toSortedList()
                                .makeString(""));
                return stacks;
            } finally {
                for (Path file : filesIn(scratch, "")) {
                    Files.delete(file);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("profiling failed: " + failure.getMessage(), failure);
        }
    }

    /** Empty where async-profiler cannot run. */
    private ObjectLongMap<List<String>> withAsyncProfiler(Path scratch) throws IOException {
        sampler = "async-profiler";
        boolean mac = System.getProperty("os.name").startsWith("Mac");
        String platform = mac
                ? "macos"
                : System.getProperty("os.name").toLowerCase(Locale.ROOT)
                        + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x64");
        Path library = scratch.resolve("libasyncProfiler.so");
        ObjectLongHashMap<List<String>> stacks = new ObjectLongHashMap<>();
        try (InputStream packed = Profile.class.getResourceAsStream("/" + platform + "/libasyncProfiler.so")) {
            if (packed == null) {
                return stacks;
            }
            Files.copy(packed, library);
            run("async", "libPath=" + library + ";event=itimer;interval=1000000;output=collapsed;dir=" + scratch);
        } catch (UncheckedIOException cannotRun) {
            Warnings.once("async-profiler cannot run here, so Java Flight Recorder is used");
            return stacks;
        }
        for (Path file : filesIn(scratch, "collapsed")) {
            for (String line : Files.readAllLines(file)) {
                int gap = line.lastIndexOf(' ');
                stacks.addToValue(
                        fromBenchmark(
                                List.of(line.substring(0, gap).replace('/', '.').split(";"))),
                        Long.parseLong(line.substring(gap + 1)));
            }
        }
        return stacks;
    }

    private ObjectLongMap<List<String>> withFlightRecorder(Path scratch) throws IOException {
        sampler = "Java Flight Recorder";
        run("jfr", "dir=" + scratch);
        ObjectLongHashMap<List<String>> stacks = new ObjectLongHashMap<>();
        for (Path file : filesIn(scratch, "profile.jfr")) {
            for (RecordedEvent event : RecordingFile.readAllEvents(file)) {
                if (event.getEventType().getName().equals("jdk.ExecutionSample") && event.getStackTrace() != null) {
                    List<String> frames = new ArrayList<>();
                    event.getStackTrace()
                            .getFrames()
                            .forEach(frame -> frames.add(
                                    0,
                                    frame.getMethod().getType().getName() + "."
                                            + frame.getMethod().getName()));
                    stacks.addToValue(fromBenchmark(frames), 1L);
                }
            }
        }
        return stacks;
    }

    private void run(String profiler, String arguments) {
        suite.run(benchmark, parameters, options -> options.forks(1).addProfiler(profiler, arguments));
    }

    /** Without the frames of JMH's harness below the benchmark. */
    private List<String> fromBenchmark(List<String> frames) {
        return frames.subList(Math.max(0, frames.indexOf(benchmark)), frames.size());
    }

    /** What is in and below the folder and starts with the prefix, each file before its folder. */
    private static List<Path> filesIn(Path folder, String prefix) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted(Comparator.reverseOrder())
                    .toList();
        }
    }
}
