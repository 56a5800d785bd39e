package org.maxlag.measure.paired;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.maxlag.internal.Warnings;
import org.maxlag.measure.Selection;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** JMH's options that forks which take turns do not follow. None is passed over in silence. */
public final class IdleOptions {
    private IdleOptions() {}

    /** Warns of those that were given, apart from some that the command does follow. */
    public static void warn(Selection selection, String... followed) {
        CommandLineOptions given = selection.given;
        Map<String, Boolean> isGiven = new TreeMap<>();
        isGiven.put("-wi", given.getWarmupIterations().hasValue());
        isGiven.put("-w", given.getWarmupTime().hasValue());
        isGiven.put("-wbs", given.getWarmupBatchSize().hasValue());
        isGiven.put("-wf", given.getWarmupForkCount().hasValue());
        isGiven.put("-wm", given.getWarmupMode().hasValue());
        isGiven.put("-wmb", !given.getWarmupIncludes().isEmpty());
        isGiven.put("-i", given.getMeasurementIterations().hasValue());
        isGiven.put("-r", given.getMeasurementTime().hasValue());
        isGiven.put("-bs", given.getMeasurementBatchSize().hasValue());
        isGiven.put("-opi", given.getOperationsPerInvocation().hasValue());
        isGiven.put("-t", given.getThreads().hasValue());
        isGiven.put("-tg", given.getThreadGroups().hasValue());
        isGiven.put("-si", given.shouldSyncIterations().hasValue());
        isGiven.put("-gc", given.shouldDoGC().hasValue());
        isGiven.put("-to", given.getTimeout().hasValue());
        isGiven.put("-tu", given.getTimeUnit().hasValue());
        isGiven.put("-foe", given.shouldFailOnError().hasValue());
        isGiven.put("-prof", !given.getProfilers().isEmpty());
        isGiven.put("-o", given.getOutput().hasValue());
        isGiven.put("-v", given.verbosity().hasValue());
        isGiven.put("-rf", given.getResultFormat().hasValue());
        isGiven.put("-rff", given.getResult().hasValue());
        isGiven.keySet().removeAll(List.of(followed));
        isGiven.values().removeIf(present -> !present);
        if (!isGiven.isEmpty()) {
            Warnings.once("forks that take turns choose their own iterations and output, so this has no effect: "
                    + String.join(", ", isGiven.keySet()));
        }
        if (!List.of(List.of(), List.of(Mode.AverageTime), List.of(Mode.SingleShotTime))
                .contains(List.copyOf(given.getBenchModes()))) {
            Warnings.once("-bm can only choose avgt or ss for forks that take turns, so the average time is measured");
        }
    }
}
