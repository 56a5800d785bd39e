package org.maxlag.measure;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.maxlag.crosscheck.Kernels;
import org.maxlag.measure.fork.Listed;

/** The parameters with which our benchmarks choose a kernel. */
public final class KernelParameters {
    public static final String ALGORITHM = "algorithm";
    public static final String EXECUTOR = "executor";
    private static final String MAKER = "maker";
    private static final String KERNEL = "kernel";

    /** A kernel's job, the benchmark that times it, and the parameter that names its algorithm. */
    private record Choice(String job, String benchmark, String parameter, Supplier<Set<String>> names) {}

    private static final List<Choice> CHOICES = List.of(
            new Choice(
                    "check",
                    "CheckBenchmark.check",
                    ALGORITHM,
                    () -> Kernels.checkers().keySet()),
            new Choice(
                    "dispatchable",
                    "FormBenchmark.dispatchable",
                    MAKER,
                    () -> Kernels.makers().keySet()),
            new Choice(
                    "rte",
                    "ExecutionBenchmark.rte",
                    EXECUTOR,
                    () -> Kernels.executors().keySet()),
            new Choice(
                    "rteEvent",
                    "EventBenchmark.rteEvent",
                    EXECUTOR,
                    () -> Kernels.liveExecutors().keySet()));

    /** A kernel, by its name, and the network that it runs on. */
    public record Task(String kernel, String network) {}

    private KernelParameters() {}

    private static Optional<Choice> choiceOf(String benchmark) {
        return CHOICES.stream()
                .filter(choice -> benchmark.equals(Selection.PACKAGE + choice.benchmark))
                .findAny();
    }

    /** What a benchmark, given by its full name, does under these parameters; empty if it times no STNU kernel. */
    public static Optional<Task> task(String benchmark, Map<String, String> parameters) {
        UnaryOperator<String> value = name -> parameters.getOrDefault(name, "");
        String network = value.apply(Selection.NETWORK);
        return choiceOf(benchmark)
                .map(choice -> new Task(choice.job + ":" + value.apply(choice.parameter), network))
                .or(() -> Optional.ofNullable(
                        switch (ownName(benchmark)) {
                            case "minimise" -> new Task("minimise", network);
                            case "rteBatch", "rteBatchScalar", "rteBatchWithLayout" -> new Task("rteBatch", network);
                            case "oneMoreEdge" ->
                                new Task(value.apply("checking").equals("fresh") ? "check" : "oneMoreEdge", network);
                            case "scaling" ->
                                new Task(
                                        value.apply(KERNEL),
                                        Networks.scaled(
                                                value.apply(KERNEL), value.apply("family"), value.apply("points")));
                            default -> null;
                        }));
    }

    /** The method's name; empty for another project's benchmark. */
    public static String ownName(String benchmark) {
        return benchmark.startsWith(Selection.PACKAGE) ? benchmark.substring(benchmark.lastIndexOf('.') + 1) : "";
    }

    /** A benchmark of this class path, with the plug-ins among the values that it declares. */
    public static Listed withPlugIns(Listed benchmark) {
        Map<String, List<String>> values = new TreeMap<>(benchmark.parameters());
        choiceOf(benchmark.name())
                .ifPresent(choice -> values.computeIfPresent(
                        choice.parameter,
                        (name, own) -> Stream.concat(own.stream(), choice.names.get().stream())
                                .distinct()
                                .toList()));
        return benchmark.with(values);
    }

    /** The parameters of a revision, or of a stored run, from before a benchmark had today's. */
    public static Map<String, List<String>> upgraded(String benchmark, Map<String, List<String>> parameters) {
        Map<String, List<String>> values = new TreeMap<>(parameters);
        switch (ownName(benchmark)) {
            case "rte" -> Optional.ofNullable(values.remove(ALGORITHM)).ifPresent(names -> values.put(EXECUTOR, names));
            case "rteEvent" -> values.putIfAbsent(EXECUTOR, List.of("earliest"));
            case "dispatchable" -> values.putIfAbsent(MAKER, List.of("morris2014"));
            case "scaling" ->
                Optional.ofNullable(values.remove("checker"))
                        .ifPresent(names -> values.putAll(Map.of(
                                KERNEL,
                                names.stream().map(name -> "check:" + name).toList(),
                                "family",
                                List.of("lanes"))));
            default -> {}
        }
        return values;
    }

    /** For a fork, which may be of such a revision. JMH passes over a parameter that it does not know. */
    public static Map<String, String> withEarlierNames(String benchmark, Map<String, String> parameters) {
        Map<String, String> both = new TreeMap<>(parameters);
        if (ownName(benchmark).equals("rte")) {
            both.put(ALGORITHM, parameters.getOrDefault(EXECUTOR, ""));
        } else if (ownName(benchmark).equals("scaling")) {
            both.put("checker", parameters.getOrDefault(KERNEL, "").replaceFirst("^check:", ""));
        }
        return both;
    }
}
