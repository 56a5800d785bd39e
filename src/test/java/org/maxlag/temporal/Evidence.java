package org.maxlag.temporal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxlag.temporal.NegativeCycle.Step;

/** Checks of a cycle or an execution against the input network, by definition. */
public final class Evidence {
    private Evidence() {}

    public static void assertValidCycle(Stnu network, NegativeCycle cycle) {
        Set<Step> own = new HashSet<>();
        List<Stnu.Link> links = network.links();
        network.edges()
                .forEach(edge -> own.add(new Step(edge.from(), edge.to(), edge.weight(), NegativeCycle.Kind.ORDINARY)));
        IntStream.range(1, network.pointCount())
                .forEach(point -> own.add(new Step(point, 0, 0, NegativeCycle.Kind.ORDINARY)));
        for (Stnu.Link link : links) {
            own.add(new Step(link.activation(), link.contingent(), link.lower(), NegativeCycle.Kind.LOWER));
            own.add(new Step(link.contingent(), link.activation(), -link.upper(), NegativeCycle.Kind.UPPER));
        }
        network.waits()
                .forEach(wait -> own.add(new Step(
                        wait.point(), links.get(wait.link()).activation(), -wait.length(), NegativeCycle.Kind.UPPER)));
        List<Step> steps = cycle.steps();
        assertThat(own.containsAll(steps))
                .as("%s uses only the input's edges", steps)
                .isTrue();
        assertThat(cycle.length()).isNegative();
        for (int index = 0; index < steps.size(); index++) {
            assertThat(steps.get(index).to())
                    .isEqualTo(steps.get((index + 1) % steps.size()).from());
        }
    }

    /** The network that keeps only what the cycle quotes; a true explanation is uncontrollable by itself. */
    public static Stnu quotedPart(Stnu network, NegativeCycle cycle) {
        Set<List<Integer>> quoted = cycle.steps().stream()
                .map(step -> List.of(step.from(), step.to()))
                .collect(Collectors.toSet());
        return restrict(
                network,
                network.edges().stream()
                        .filter(edge -> quoted.contains(List.of(edge.from(), edge.to())))
                        .toList(),
                network.waits());
    }

    public static Stnu restrict(Stnu network, List<Stnu.Edge> edges, List<Stnu.Wait> waits) {
        StnuBuilder builder = Stnu.builder();
        network.names().forEach(builder::point);
        network.links().forEach(link -> builder.link(link.activation(), link.contingent(), link.lower(), link.upper()));
        edges.forEach(edge -> builder.edge(edge.from(), edge.to(), edge.weight()));
        waits.forEach(wait -> builder.waitFor(wait.point(), wait.link(), wait.length()));
        return builder.build();
    }

    public static List<Object> violations(Stnu network, int[] durations, IntUnaryOperator timeOf) {
        return violations(network.links(), network.edges(), network.waits(), durations, times(network, timeOf));
    }

    private static List<Object> violations(
            List<Stnu.Link> links, List<Stnu.Edge> edges, List<Stnu.Wait> waits, int[] durations, int[] time) {
        List<Object> broken = new ArrayList<>();
        for (int at : time) {
            if (time[0] != 0 || at < 0 || at == EarliestDispatcher.NEVER) {
                broken.add("times " + Arrays.toString(time));
            }
        }
        for (Stnu.Edge edge : edges) {
            if (time[edge.to()] - time[edge.from()] > edge.weight()) {
                broken.add(edge);
            }
        }
        for (int link = 0; link < links.size(); link++) {
            if (time[links.get(link).contingent()] - time[links.get(link).activation()] != durations[link]) {
                broken.add(links.get(link));
            }
        }
        for (Stnu.Wait wait : waits) {
            int start = time[links.get(wait.link()).activation()];
            if (time[wait.point()] < start + Math.min(wait.length(), durations[wait.link()])) {
                broken.add(wait);
            }
        }
        return broken;
    }

    /** Runs RTE* under each built-in strategy on some scenarios, and holds each run against the original constraints. */
    static void assertEveryStrategyKeeps(Stnu original, Dispatchable form, int scenarios, SplittableRandom random) {
        List<Stnu.Link> links = original.links();
        List<Stnu.Edge> edges = original.edges();
        List<Stnu.Wait> waits = original.waits();
        WindowDispatcher windowed = form.windowed();
        for (int scenario = 0; scenario < scenarios; scenario++) {
            int[] durations = RandomNetworks.durations(original, random);
            for (Strategy.Timing timing : Strategy.Timing.values()) {
                for (Strategy.Pick pick : Strategy.Pick.values()) {
                    windowed.run(durations, Strategy.of(timing, pick, random));
                    List<Object> broken = violations(links, edges, waits, durations, times(original, windowed::timeOf));
                    if (!broken.isEmpty()) {
                        fail(
                                "%s as %s breaks %s under %s",
                                RandomNetworks.describe(original),
                                RandomNetworks.describe(form.network()),
                                broken,
                                Arrays.toString(durations));
                    }
                }
            }
        }
    }

    /** Runs every executor on random and extreme durations, and holds each run against the original constraints. */
    public static void assertExecutes(Stnu original, Dispatchable form, int runs) {
        SplittableRandom random = new SplittableRandom(7);
        EarliestDispatcher earliest = form.earliest();
        WindowDispatcher windowed = form.windowed();
        SweepExecutor sweep = form.sweep();
        int[][] scenarios = new int[runs][];
        Arrays.setAll(scenarios, run -> RandomNetworks.durations(original, random));
        scenarios[0] = original.links().stream().mapToInt(Stnu.Link::lower).toArray();
        scenarios[1] = original.links().stream().mapToInt(Stnu.Link::upper).toArray();
        int[][] byLink = new int[original.links().size()][];
        Arrays.setAll(
                byLink,
                link -> Arrays.stream(scenarios)
                        .mapToInt(scenario -> scenario[link])
                        .toArray());
        BatchExecutor batch = form.batch(runs);
        batch.run(byLink);
        for (int run = 0; run < runs; run++) {
            int lane = run;
            int[] durations = scenarios[run];
            Supplier<String> context = () -> RandomNetworks.describe(original) + " as "
                    + RandomNetworks.describe(form.network()) + " under " + Arrays.toString(durations);
            earliest.run(durations);
            assertThat(violations(original, durations, earliest::timeOf))
                    .as(context)
                    .isEmpty();
            assertThat(times(original, point -> batch.timesOf(point)[lane]))
                    .as(context)
                    .isEqualTo(times(original, earliest::timeOf));
            sweep.run(durations);
            assertThat(times(original, sweep::timeOf)).as(context).isEqualTo(times(original, earliest::timeOf));
            for (Strategy.Timing timing : Strategy.Timing.values()) {
                for (Strategy.Pick pick : Strategy.Pick.values()) {
                    windowed.run(durations, Strategy.of(timing, pick, random));
                    assertThat(violations(original, durations, windowed::timeOf))
                            .as(context)
                            .isEmpty();
                }
            }
        }
    }

    public static int[] times(Stnu network, IntUnaryOperator timeOf) {
        int[] times = new int[network.pointCount()];
        Arrays.setAll(times, timeOf);
        return times;
    }

    /** The bytes that the thread allocates in the thriftiest of a few runs. */
    public static long leastAllocation(Runnable work) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 5; run++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            work.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
