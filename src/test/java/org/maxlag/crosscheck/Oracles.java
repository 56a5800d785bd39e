package org.maxlag.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;
import org.maxlag.temporal.Strategy;
import org.maxlag.temporal.WindowDispatcher;

/** The engine of {@code crosscheck}, as assertions. */
public final class Oracles {
    private static final List<Kernel> KERNELS = Kernels.all();

    private static final Map<String, List<Kernel>> CHOSEN = new HashMap<>();

    private Oracles() {}

    /** Holds the kernels whose names match against the oracles. */
    public static void assertRight(Stnu network, String names) {
        List<Kernel> chosen = CHOSEN.computeIfAbsent(
                names,
                unused -> KERNELS.stream()
                        .filter(kernel -> kernel.name().matches(names))
                        .toList());
        if (chosen.isEmpty()) {
            fail("no kernel is called %s", names);
        }
        Trial.firstFault(chosen, network, unused -> {}).ifPresent(fault -> fail("%s on %s", fault, Parts.of(network)));
    }

    /** Against the input alone, which spares a million networks the plain checker. */
    public static void assertEveryStrategyKeeps(
            Stnu network, Dispatchable form, int scenarios, SplittableRandom random) {
        Parts parts = Parts.of(network);
        WindowDispatcher dispatcher = form.windowed();
        int[] times = new int[network.pointCount()];
        for (int scenario = 0; scenario < scenarios; scenario++) {
            int[] durations = RandomNetworks.durations(network, random);
            ProjectedNetwork projection = new ProjectedNetwork(durations, parts);
            for (Strategy.Timing timing : Strategy.Timing.values()) {
                for (Strategy.Pick pick : Strategy.Pick.values()) {
                    dispatcher.run(durations, Strategy.of(timing, pick, random));
                    Arrays.setAll(times, dispatcher::timeOf);
                    if (!dispatcher.isDone() || projection.brokenBy(times).isPresent()) {
                        fail("%s is broken at %s", parts, Arrays.toString(times));
                    }
                }
            }
        }
    }

    public static void assertKeeps(Stnu network, int[] durations, IntUnaryOperator timeOf) {
        assertThat(new ProjectedNetwork(durations, Parts.of(network)).brokenBy(times(network, timeOf)))
                .isEmpty();
    }

    public static int[] times(Stnu network, IntUnaryOperator timeOf) {
        return IntStream.range(0, network.pointCount()).map(timeOf).toArray();
    }

    public static int[] plainEarliest(Dispatchable form, int[] durations) {
        RteExecutor.Runs runs = new PlainExecutor().prepare(form);
        runs.run(durations);
        return times(form.network(), runs::timeOf);
    }
}
