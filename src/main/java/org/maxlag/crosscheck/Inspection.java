package org.maxlag.crosscheck;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.maxlag.crosscheck.Finding.Answers;
import org.maxlag.format.GraphMl;
import org.maxlag.graph.Work;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.StnuBuilder;

/**
 * A JVM that checks and counts the kernels of the build on its class path. A network that a benchmark runs on may have an easy answer,
 * so each kernel also gets that network with the other verdict, and some tiny ones.
 */
public final class Inspection {
    /** What has to stand in front of the build, so that any build is held against the same oracles. */
    public static final List<Class<?>> CLASSES = List.of(
            Executions.class,
            Finding.class,
            Forms.class,
            GameOracle.class,
            Inspection.class,
            Kernel.class,
            Kernels.class,
            Nature.class,
            Parts.class,
            PlainChecker.class,
            PlainExecutor.class,
            PlainWindows.class,
            ProjectedNetwork.class,
            RandomNetworks.class,
            Subject.class,
            TiedNetworks.class,
            Trial.class,
            Verdicts.class,
            WrongAnswer.class);

    /** Makes the heap's size exact after a collection, and leaves out the optimising compiler, which costs so brief a run more than it saves. */
    public static final List<String> JVM_OPTIONS =
            List.of("-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0", "-XX:-UseTLAB", "-XX:TieredStopAtLevel=1");

    private static final int TINY_NETWORKS = 100;

    private final Trial trial = new Trial();
    private final Map<String, Stnu> networks = new HashMap<>();
    private final Map<String, Optional<String>> faultsOnTinyOnes = new HashMap<>();

    private Inspection() {}

    /** Takes the file to write the findings to, and then for each a kernel's name and a GraphML file. */
    public static void main(String[] arguments) throws IOException {
        Work.switchOn();
        Inspection inspection = new Inspection();
        Finding[] findings = new Finding[arguments.length / 2];
        Arrays.setAll(findings, index -> inspection.tryTo(arguments[2 * index + 1], arguments[2 * index + 2]));
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            out.writeObject(findings);
        }
        System.exit(0);
    }

    private Finding tryTo(String kernel, String file) {
        try {
            return inspect(kernel, networks.computeIfAbsent(file, unused -> GraphMl.read(Path.of(file))));
        } catch (RuntimeException | LinkageError | ServiceConfigurationError | VirtualMachineError failure) {
            return Finding.of(Answers.UNCHECKED, "the oracles cannot run on this build: " + failure);
        }
    }

    private Finding inspect(String name, Stnu network) {
        Kernel kernel = Kernels.named(name);
        Optional<String> fault = faultOn(kernel, Stream.of(network), "on this network, ")
                .or(() -> faultOn(
                        kernel, withHerald(network).stream(), "with a point that has to foresee a link's end, "))
                .or(() -> faultsOnTinyOnes.computeIfAbsent(
                        name,
                        unused -> faultOn(
                                kernel,
                                LongStream.range(0, TINY_NETWORKS).mapToObj(RandomNetworks::tiny),
                                "on a tiny network, ")));
        return fault.map(message -> Finding.of(Answers.WRONG, message)).orElseGet(() -> count(name, network));
    }

    private Optional<String> faultOn(Kernel kernel, Stream<Stnu> cases, String where) {
        return cases.flatMap(network -> trial.run(List.of(kernel), network).stream())
                .findFirst()
                .map(fault -> where + fault.message());
    }

    /** Not controllable, though each scenario keeps its schedule if the link has room to move. */
    private static Optional<Stnu> withHerald(Stnu network) {
        return network.links().stream()
                .filter(link -> link.upper() > link.lower())
                .reduce((earlier, later) -> later)
                .map(link -> {
                    StnuBuilder builder = Parts.of(network).builder();
                    int herald = builder.point("herald of " + network.names().get(link.contingent()));
                    return builder.edge(herald, link.contingent(), 1)
                            .edge(link.contingent(), herald, -1)
                            .build();
                });
    }

    private static Finding count(String name, Stnu network) {
        int[][] scenarios = Nature.scenarios(network);
        // The first call loads classes, which is not the kernel's memory.
        Kernels.named(name).setUp().apply(network, scenarios).perform();
        Kernel kernel = Kernels.named(name);
        long before = liveBytes();
        Kernel.Operation operation = kernel.setUp().apply(network, scenarios);
        long kept;
        try {
            kept = Math.max(0, liveBytes() - before);
        } finally {
            // They were alive before, and must not make room for the kernel's own memory.
            Reference.reachabilityFence(scenarios);
        }
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocated = {0};
        Work.Counts work = Work.of(() -> {
            long start = threads.getCurrentThreadAllocatedBytes();
            operation.perform();
            allocated[0] = threads.getCurrentThreadAllocatedBytes() - start;
        });
        return new Finding(Answers.RIGHT, "", work.amounts(), work.stage(), kept + allocated[0]);
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
