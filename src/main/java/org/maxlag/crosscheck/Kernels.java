package org.maxlag.crosscheck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.maxlag.temporal.AsLarge;
import org.maxlag.temporal.BatchExecutor;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.FormMaker;
import org.maxlag.temporal.IncrementalChecker;
import org.maxlag.temporal.ReusableChecker;
import org.maxlag.temporal.ReusableMaker;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Verdict;

/** Every checker, maker of forms and executor on the class path, with their plain twins. The first of each job is its default. */
public final class Kernels {
    private static final String PLAIN = "plain";
    private static final String AS_LARGE = "as-large";
    private static final int EDGES_TO_ADD = 16;

    private Kernels() {}

    /** New instances. A job comes after those whose results it uses, so the first that is wrong is to blame. */
    public static List<Kernel> all() {
        List<Kernel> all = new ArrayList<>();
        checkers().forEach((name, checker) -> all.add(checking(name, checker)));
        all.add(checking(AS_LARGE, AsLarge::isControllable));
        all.add(new Kernel(
                "cycle", "", (network, scenarios) -> Verdict.of(network, false)::cycle, Verdicts::requireCycle));
        all.add(new Kernel(
                "oneMoreEdge", "", (network, scenarios) -> oneMoreEdge(network), Verdicts::requireIncremental));
        makers().forEach((name, maker) -> all.add(making(name, maker)));
        all.add(making(AS_LARGE, AsLarge::form));
        all.add(new Kernel(
                "minimise",
                "",
                (network, scenarios) -> Dispatchable.of(network).orElseThrow()::minimal,
                Forms::requireMinimal));
        executors().forEach((name, executor) -> all.add(executing("rte", executor, executor::prepare)));
        RteExecutor random = RteExecutor.named("random");
        all.add(new Kernel(
                "rte",
                "every-strategy",
                executing("rte", random, random::prepare).setUp(),
                Executions::requireEveryStrategy));
        liveExecutors()
                .forEach((name, executor) -> all.add(executing(
                        "rteEvent",
                        executor,
                        form -> new Nature(
                                form.network(), executor.prepareEvents(form).orElseThrow()))));
        all.add(new Kernel("rteBatch", "", Kernels::batch, Executions::requireBatch));
        return all;
    }

    /** The kernel of this name, or the default one of this job. Throws {@link IllegalArgumentException} if there is none. */
    public static Kernel named(String name) {
        Map<String, Kernel> byName = new LinkedHashMap<>();
        for (Kernel kernel : all()) {
            byName.putIfAbsent(kernel.job(), kernel);
            byName.put(kernel.name(), kernel);
        }
        return choose(byName, name, "kernel");
    }

    /**
     * Throws {@link IllegalArgumentException}, with the choices, if the name is not among them. It is not shared with {@code Services}, as
     * this class also runs on older builds, which bring their own.
     */
    public static <T> T choose(Map<String, T> choices, String name, String kind) {
        T chosen = choices.get(name);
        if (chosen == null) {
            throw new IllegalArgumentException(
                    "unknown %s '%s'; choose from %s".formatted(kind, name, String.join(", ", choices.keySet())));
        }
        return chosen;
    }

    public static Map<String, Predicate<Stnu>> checkers() {
        Map<String, Predicate<Stnu>> checkers = new LinkedHashMap<>();
        byName(DcChecker.all(), DcChecker::name, "auto")
                .forEach((name, checker) ->
                        checkers.put(name, network -> checker.check(network).isControllable()));
        checkers.put("reused", new ReusableChecker()::isControllable);
        checkers.put(PLAIN, PlainChecker::isControllable);
        return checkers;
    }

    public static Map<String, Function<Stnu, Optional<Dispatchable>>> makers() {
        Map<String, Function<Stnu, Optional<Dispatchable>>> makers = new LinkedHashMap<>();
        byName(FormMaker.all(), FormMaker::name, "morris2014").forEach((name, maker) -> makers.put(name, maker::make));
        makers.put("reused", new ReusableMaker()::make);
        return makers;
    }

    public static Map<String, RteExecutor> executors() {
        Map<String, RteExecutor> executors = byName(RteExecutor.all(), RteExecutor::name, "earliest");
        executors.put(PLAIN, new PlainExecutor());
        return executors;
    }

    /** Those that can run event by event. */
    public static Map<String, RteExecutor> liveExecutors() {
        Dispatchable empty = Dispatchable.of(Stnu.builder().build()).orElseThrow();
        Map<String, RteExecutor> executors = executors();
        executors.values().removeIf(executor -> executor.prepareEvents(empty).isEmpty());
        return executors;
    }

    private static <T> Map<String, T> byName(List<T> all, Function<T, String> nameOf, String first) {
        Map<String, T> byName = new LinkedHashMap<>();
        all.stream()
                .sorted(Comparator.comparing(one -> !nameOf.apply(one).equals(first)))
                .forEach(one -> byName.putIfAbsent(nameOf.apply(one), one));
        return byName;
    }

    static Kernel checking(String name, Predicate<Stnu> checker) {
        return new Kernel(
                "check",
                name,
                (network, scenarios) -> () -> checker.test(network),
                name.equals(PLAIN)
                        ? Verdicts::requireGame
                        : subject -> subject.requireVerdict(checker.test(subject.network)));
    }

    static Kernel making(String name, Function<Stnu, Optional<Dispatchable>> maker) {
        return new Kernel(
                "dispatchable",
                name,
                (network, scenarios) -> () -> maker.apply(network),
                subject -> Forms.requireForm(subject, maker.apply(subject.network)));
    }

    static Kernel executing(String job, RteExecutor executor, Function<Dispatchable, RteExecutor.Runs> prepare) {
        BiFunction<Stnu, int[][], Kernel.Operation> setUp = (network, scenarios) -> {
            RteExecutor.Runs runs = prepare.apply(minimalForm(network));

            int[] next = {0};
            return () -> {
                runs.run(scenarios[next[0]]);
                next[0] = (next[0] + 1) % scenarios.length;
                return runs;
            };
        };
        return new Kernel(job, executor.name(), setUp, subject -> Executions.require(subject, executor, prepare));
    }

    private static Dispatchable minimalForm(Stnu network) {
        return Dispatchable.of(network).orElseThrow().minimal();
    }

    private static Kernel.Operation batch(Stnu network, int[][] scenarios) {
        BatchExecutor batch = minimalForm(network).batch(scenarios.length);
        int[][] durations = Executions.byLink(List.of(scenarios));
        return () -> {
            batch.run(durations);
            return batch;
        };
    }

    /** Takes some edges out of the network. An operation adds each to the rest, and takes it back. */
    private static Kernel.Operation oneMoreEdge(Stnu network) {
        Parts parts = Parts.of(network);
        int stride = 1 + parts.edges().size() / EDGES_TO_ADD;
        List<Stnu.Edge> taken = Parts.without(parts.edges(), index -> index % stride != 0);
        IncrementalChecker checker =
                new IncrementalChecker(parts.withEdges(Parts.without(parts.edges(), index -> index % stride == 0))
                        .build());
        return () -> {
            for (Stnu.Edge edge : taken) {
                checker.add(edge.from(), edge.to(), edge.weight());
                checker.undo(0);
            }
            return checker;
        };
    }
}
