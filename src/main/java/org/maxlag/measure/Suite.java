package org.maxlag.measure;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.fork.ForkMain;
import org.maxlag.measure.fork.Listed;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.results.BenchmarkResult;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH under the user's options. Benchmarks are run one by one, as each may need other networks, and saved together. */
public final class Suite {
    /** The file with JMH's results. */
    public static final String FILE = "jmh.json";

    private final Selection selection;
    private final CommandLineOptions given;
    private final boolean quick;
    private final PrintWriter log;
    private final OutputFormat progress;
    private final List<Listed> all =
            Listed.all().stream().map(KernelParameters::withPlugIns).toList();
    private final List<RunResult> results = new ArrayList<>();
    private final List<List<String>> flaws = new ArrayList<>();

    /** Throws {@link IllegalArgumentException} if JMH's log cannot be written. */
    public Suite(Selection selection, boolean quick, PrintWriter log) {
        this.selection = selection;
        this.quick = quick;
        this.log = log;
        given = selection.given;
        progress = given.getOutput().hasValue()
                ? OutputFormatFactory.createFormatInstance(
                        logFile(given.getOutput().get()), given.verbosity().orElse(VerboseMode.NORMAL))
                : OutputFormatFactory.createFormatInstance(
                        System.err, given.verbosity().orElse(VerboseMode.SILENT));
    }

    /** One stream for all benchmarks, each of whose runs would close it. */
    private static PrintStream logFile(String name) {
        try {
            return new PrintStream(new FileOutputStream(name), true, StandardCharsets.UTF_8) {
                @Override
                public void close() {
                    flush();
                }
            };
        } catch (IOException failure) {
            throw new IllegalArgumentException("-o: cannot write " + failure.getMessage(), failure);
        }
    }

    /** What {@code -l}, {@code -lp}, {@code -lprof} or {@code -lrf} asks for; empty without them. */
    public Optional<List<String>> listing() {
        if (given.shouldListProfilers()) {
            return Optional.of(printed(ProfilerFactory::listProfilers).lines().toList());
        }
        if (given.shouldListResultFormats()) {
            return Optional.of(
                    Stream.of(ResultFormatType.values()).map(Suite::extension).toList());
        }
        List<String> lines = new ArrayList<>();
        for (Listed benchmark : benchmarks()) {
            lines.add(benchmark.name());
            if (given.shouldListWithParams()) {
                selection
                        .parameters(benchmark, all)
                        .forEach((name, values) ->
                                lines.add("  param \"%s\" = {%s}".formatted(name, String.join(", ", values))));
            }
        }
        return Optional.of(lines).filter(unused -> given.shouldList() || given.shouldListWithParams());
    }

    /** The selected benchmarks. */
    public List<Listed> benchmarks() {
        return selection.among(all);
    }

    /** Runs a benchmark with all its parameters, unless one of them is left without a value that suits it. */
    public void run(Listed benchmark) {
        Map<String, List<String>> parameters = selection.parameters(benchmark, all);
        if (parameters.values().stream().noneMatch(List::isEmpty)) {
            log.println("Measuring " + benchmark.name().replace(Selection.PACKAGE, "") + " " + parameters.values());
            results.addAll(run(benchmark, parameters, given.getForkCount().orElse(quick ? 1 : 3), 1));
        }
    }

    /** Runs a benchmark with each choice of its parameters, until that may be quoted or has had so many seconds. */
    public void publish(Listed benchmark, double precision, double seconds) {
        for (Map<String, String> choice : Selection.combinations(selection.parameters(benchmark, all))) {
            String name = benchmark.name().replace(Selection.PACKAGE, "");
            log.println("Measuring " + name + " " + Measurement.describe(choice));
            Publication row = new Publication(warmUp -> run(benchmark, choice, warmUp), precision, seconds);
            results.add(row.result());
            row.flaws().forEach(flaw -> flaws.add(List.of(name, Measurement.describe(choice), flaw)));
        }
    }

    /** Why published rows should not be quoted. */
    public List<String> flaws() {
        return flaws.stream()
                .map(flaw -> (flaw.get(0) + " " + flaw.get(1)).strip() + ": " + flaw.get(2))
                .toList();
    }

    /** One fork in the benchmark's first mode, with so many times the usual warm-up. */
    public BenchmarkResult run(Listed benchmark, Map<String, String> choice, int warmUp) {
        Map<String, List<String>> parameters = new TreeMap<>();
        choice.forEach((name, value) -> parameters.put(name, List.of(value)));
        return run(benchmark, parameters, 1, warmUp)
                .iterator()
                .next()
                .getBenchmarkResults()
                .iterator()
                .next();
    }

    private Collection<RunResult> run(Listed benchmark, Map<String, List<String>> parameters, int forks, int warmUp) {
        // JMH adds includes to the user's, so the choice of this one benchmark has to be an exclude.
        ChainedOptionsBuilder options = new OptionsBuilder()
                .parent(given)
                .include(Pattern.quote(benchmark.name()))
                .exclude("^(?!" + Pattern.quote(benchmark.name()) + "$)")
                .shouldFailOnError(given.shouldFailOnError().orElse(true))
                .forks(forks)
                .warmupIterations(warmUp * given.getWarmupIterations().orElse(quick ? 2 : 3))
                .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(quick ? 250 : 500)))
                .measurementIterations(given.getMeasurementIterations().orElse(3))
                .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(quick ? 100 : 400)))
                .timeUnit(given.getTimeUnit().orElse(TimeUnit.MICROSECONDS))
                .jvmArgs(given.getJvmArgs().orElse(ThisJvm.optionsForForks()).toArray(String[]::new))
                // JMH would let the user's options replace the benchmark's, without which it measures something else.
                .jvmArgsAppend(Stream.of(
                                benchmark.appendedJvmOptions(),
                                given.getJvmArgsAppend().orElse(List.of()))
                        .flatMap(Collection::stream)
                        .toArray(String[]::new));
        parameters.forEach((name, values) -> options.param(name, values.toArray(String[]::new)));
        try {
            return runOnceAlone(options.build());
        } catch (RunnerException failure) {
            throw new UncheckedIOException(
                    benchmark.name() + " failed (-v NORMAL shows JMH's log): " + ForkMain.causeOf(failure),
                    new IOException(failure));
        }
    }

    /** JMH holds a lock while it runs, as two runs would slow each other, and gives up if another has it. */
    private Collection<RunResult> runOnceAlone(Options options) throws RunnerException {
        for (boolean isFirstTry = true; ; isFirstTry = false) {
            try {
                return new Runner(options, progress).run();
            } catch (RunnerException failure) {
                if (!String.valueOf(failure.getMessage()).contains("Another JMH instance")
                        || Thread.currentThread().isInterrupted()) {
                    throw failure;
                }
                if (isFirstTry) {
                    log.println("Waiting for another run of JMH to end");
                }
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
            }
        }
    }

    /** Writes JMH's JSON, and any other result file that the user asks for. */
    public void save(Path folder) {
        OutputFile.write(
                folder.resolve(FILE),
                printed(json -> ResultFormatFactory.getInstance(ResultFormatType.JSON, json)
                        .writeOut(results)));
        CsvWriter.write(folder.resolve("notes.csv"), "benchmark,params,note", flaws, flaw -> flaw);
        if (given.getResult().hasValue() || given.getResultFormat().hasValue()) {
            ResultFormatType format = given.getResultFormat().orElse(ResultFormatType.CSV);
            ResultFormatFactory.getInstance(format, given.getResult().orElse("jmh-result." + extension(format)))
                    .writeOut(results);
        }
    }

    private static String extension(ResultFormatType format) {
        return format.name().toLowerCase(Locale.ROOT);
    }

    private static String printed(Consumer<PrintStream> printer) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        printer.accept(new PrintStream(text, true, StandardCharsets.UTF_8));
        return text.toString(StandardCharsets.UTF_8);
    }
}
