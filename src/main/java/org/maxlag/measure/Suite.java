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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.ThisJvm;
import org.openjdk.jmh.profile.ProfilerFactory;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.BenchmarkList;
import org.openjdk.jmh.runner.BenchmarkListEntry;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH under the user's options. Benchmarks are run one by one, as each may need other networks, and saved together. */
public final class Suite {
    static final String FILE = "jmh.json";
    public static final String PACKAGE = "org.maxlag.benchmarks.";
    public static final String NETWORK = "network";
    public static final String ALGORITHM = "algorithm";

    private static final List<String> BUNDLED = List.of("chained-30", "chained-100", "lanes-500", "lanes-1000");
    private static final String PEER = PACKAGE + "PeerBenchmark.";
    private static final String CHECK = PACKAGE + "CheckBenchmark.";

    private final CommandLineOptions given;
    private final boolean quick;
    private final Map<String, Boolean> controllable = new LinkedHashMap<>();
    private final PrintWriter log;
    private final OutputFormat progress;
    private final List<RunResult> results = new ArrayList<>();

    /** Throws {@link IllegalArgumentException} if JMH does not understand its arguments. */
    public Suite(List<String> jmhArguments, boolean quick, List<Path> networkPaths, PrintWriter log) {
        try {
            given = new CommandLineOptions(jmhArguments.toArray(String[]::new));
        } catch (CommandLineOptionException misuse) {
            throw new IllegalArgumentException(misuse.getMessage(), misuse);
        }
        Stream.concat(given.getIncludes().stream(), given.getExcludes().stream())
                .forEach(Pattern::compile);
        this.quick = quick;
        this.log = log;
        progress = given.getOutput().hasValue()
                ? OutputFormatFactory.createFormatInstance(
                        logFile(given.getOutput().get()), given.verbosity().orElse(VerboseMode.NORMAL))
                : OutputFormatFactory.createFormatInstance(
                        System.err, given.verbosity().orElse(VerboseMode.SILENT));
        Stream<String> named = networkPaths.isEmpty()
                ? given.getParameter(NETWORK).orElse(BUNDLED).stream()
                : networkPaths.stream().map(Path::toString);
        named.flatMap(Networks::expand).forEach(name -> controllable.put(name, Networks.isControllable(name)));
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
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            ProfilerFactory.listProfilers(new PrintStream(text, true, StandardCharsets.UTF_8));
            return Optional.of(text.toString(StandardCharsets.UTF_8).lines().toList());
        }
        if (given.shouldListResultFormats()) {
            return Optional.of(
                    Stream.of(ResultFormatType.values()).map(Suite::extension).toList());
        }
        List<String> lines = new ArrayList<>();
        for (String benchmark : benchmarks()) {
            lines.add(benchmark);
            if (given.shouldListWithParams()) {
                parameters(benchmark)
                        .forEach((name, values) ->
                                lines.add("  param \"%s\" = {%s}".formatted(name, String.join(", ", values))));
            }
        }
        return Optional.of(lines).filter(unused -> given.shouldList() || given.shouldListWithParams());
    }

    private static String extension(ResultFormatType format) {
        return format.name().toLowerCase(Locale.ROOT);
    }

    boolean hasRegex() {
        return !given.getIncludes().isEmpty();
    }

    /** Whether a name matches the user's regular expressions, in any letter case. */
    public boolean selects(String name) {
        Predicate<String> found = regex ->
                Pattern.compile(regex, Pattern.CASE_INSENSITIVE).matcher(name).find();
        return (!hasRegex() || given.getIncludes().stream().anyMatch(found))
                && given.getExcludes().stream().noneMatch(found);
    }

    /** The selected benchmarks. */
    public List<String> benchmarks() {
        return entries()
                .map(BenchmarkListEntry::getUsername)
                .filter(name -> !name.startsWith(PEER) && selects(name))
                .distinct()
                .toList();
    }

    private Stream<BenchmarkListEntry> entries() {
        return BenchmarkList.defaultList().getAll(progress, List.of()).stream();
    }

    /** Each network, and whether it is controllable. */
    public Map<String, Boolean> networks() {
        return controllable;
    }

    /** The values that each parameter of a benchmark takes in this run. */
    Map<String, List<String>> parameters(String benchmark) {
        Map<String, List<String>> values = new TreeMap<>();
        entries()
                .filter(entry -> entry.getUsername().equals(benchmark))
                .forEach(entry -> entry.getParams()
                        .orElse(Map.of())
                        .forEach((name, own) -> values.put(
                                name, List.copyOf(given.getParameter(name).orElse(List.of(own))))));
        // Checkers and RTE* strategies share one parameter name, and each benchmark takes only its own kind.
        values.computeIfPresent(
                ALGORITHM,
                (name, chosen) -> chosen.stream()
                        .filter(value -> !belongsElsewhere(value, benchmark))
                        .toList());
        values.computeIfPresent(
                NETWORK,
                (name, own) -> controllable.keySet().stream()
                        .filter(network -> benchmark.startsWith(CHECK) || controllable.getOrDefault(network, false))
                        .toList());
        return values;
    }

    private boolean belongsElsewhere(String algorithm, String benchmark) {
        List<String> takers = entries()
                .filter(entry -> List.of(entry.getParams().orElse(Map.of()).getOrDefault(ALGORITHM, new String[0]))
                        .contains(algorithm))
                .map(BenchmarkListEntry::getUsername)
                .toList();
        return !takers.isEmpty() && !takers.contains(benchmark);
    }

    /** Runs a benchmark with all its parameters, unless one of them is left without a value that suits it. */
    public void run(String benchmark) {
        Map<String, List<String>> parameters = parameters(benchmark);
        if (parameters.values().stream().noneMatch(List::isEmpty)) {
            run(benchmark, parameters, options -> {});
        }
    }

    public List<RunResult> run(
            String benchmark, Map<String, List<String>> parameters, Consumer<ChainedOptionsBuilder> extras) {
        log.println("Measuring " + benchmark.replace(PACKAGE, "") + " " + parameters.values());
        // JMH adds includes to the user's, so the choice of this one benchmark has to be an exclude.
        ChainedOptionsBuilder options = new OptionsBuilder()
                .parent(given)
                .include(Pattern.quote(benchmark))
                .exclude("^(?!" + Pattern.quote(benchmark) + "$)");
        options.shouldFailOnError(given.shouldFailOnError().orElse(true))
                .forks(given.getForkCount().orElse(quick ? 1 : 3))
                .warmupIterations(given.getWarmupIterations().orElse(quick ? 2 : 3))
                .warmupTime(given.getWarmupTime().orElse(TimeValue.milliseconds(quick ? 250 : 500)))
                .measurementIterations(given.getMeasurementIterations().orElse(3))
                .measurementTime(given.getMeasurementTime().orElse(TimeValue.milliseconds(quick ? 100 : 400)))
                .timeUnit(given.getTimeUnit().orElse(TimeUnit.MICROSECONDS))
                .jvmArgs(given.getJvmArgs().orElse(ThisJvm.optionsForForks()).toArray(String[]::new))
                .jvmArgsAppend(appendedJvmOptions(benchmark));
        parameters.forEach((name, values) -> options.param(name, values.toArray(String[]::new)));
        extras.accept(options);
        try {
            List<RunResult> measured = List.copyOf(new Runner(options.build(), progress).run());
            results.addAll(measured);
            return measured;
        } catch (RunnerException failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            String detail = cause.getSuppressed().length > 0 ? cause.getSuppressed()[0].toString() : cause.toString();
            throw new UncheckedIOException(
                    benchmark + " failed (-v NORMAL shows JMH's log): " + detail, new IOException(failure));
        }
    }

    /** JMH lets the user's options replace a benchmark's own, without which it would measure something else. */
    private String[] appendedJvmOptions(String benchmark) {
        return Stream.concat(
                        entries()
                                .filter(entry -> entry.getUsername().equals(benchmark))
                                .limit(1)
                                .map(BenchmarkListEntry::getJvmArgsAppend),
                        Stream.of(given.getJvmArgsAppend()))
                .flatMap(options -> options.orElse(List.of()).stream())
                .toArray(String[]::new);
    }

    /** Writes JMH's JSON and a manifest, and reads the measurements back. */
    public List<Measurement> save(Path folder) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        ResultFormatFactory.getInstance(ResultFormatType.JSON, new PrintStream(json, true, StandardCharsets.UTF_8))
                .writeOut(results);
        OutputFile.write(folder.resolve(FILE), json.toString(StandardCharsets.UTF_8));
        if (given.getResult().hasValue() || given.getResultFormat().hasValue()) {
            ResultFormatType format = given.getResultFormat().orElse(ResultFormatType.CSV);
            ResultFormatFactory.getInstance(format, given.getResult().orElse("jmh-result." + extension(format)))
                    .writeOut(results);
        }
        Manifest.write(folder, Map.of("quick", Boolean.toString(quick)), Map.of());
        return Measurement.read(folder);
    }
}
