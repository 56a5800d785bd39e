package org.maxlag.measure.profile;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxlag.internal.Warnings;
import org.maxlag.measure.paired.Processes;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.view.Cells;

/** A profiler for another JVM: async-profiler, or Java Flight Recorder where that cannot run. Both write JFR files. */
public final class Sampler {
    /** What is sampled, by async-profiler's name for it. */
    public record Event(String name) {
        /** Processor time. */
        public static final Event CPU = new Event("cpu");

        /** Allocated bytes. */
        public static final Event ALLOC = new Event("alloc");

        /** A comma would start another of the profiler's options, except between the slashes of a raw processor event. */
        public Event {
            if (!name.matches("[^,\\s]+|\\w+/[^/\\s]*/\\w*")) {
                throw new IllegalArgumentException("'" + name + "' is not the name of one event");
            }
        }

        /** What the weights of its samples count. */
        String unit() {
            return switch (name) {
                case "alloc", "nativemem" -> "sampled byte";
                case "lock" -> "nanosecond";
                default -> "sample";
            };
        }

        private String option() {
            return switch (name) {
                case "cpu" -> "event=cpu,interval=1ms,features=pcaddr";
                case "alloc" -> "alloc=128k";
                case "wall" -> "event=wall,interval=5ms,nobatch";
                default -> "event=" + name;
            };
        }

        /** Whether the flight recorder has it too. */
        public boolean isUsual() {
            return equals(CPU) || equals(ALLOC);
        }
    }

    /** Without these, a sample in inlined code is charged to the nearest safepoint. */
    private static final List<String> EXACT_LINES =
            List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");

    private static final int RECORDER_PERIOD_MILLIS = 2;

    /** The flight recorder misses a few samples anyway. Below this share of them, it is blind to something. */
    private static final double LEAST_SEEN = 0.6;

    private final List<Event> events;
    private final @Nullable Path asyncProfiler;

    /**
     * Tries async-profiler on the given launcher, unless the flight recorder is asked for.
     *
     * @throws IllegalArgumentException if this machine cannot record an event
     */
    public Sampler(List<Event> events, boolean flightRecorder, String java, Scratch scratch) {
        this.events = events;
        asyncProfiler = flightRecorder ? null : workingLibrary(java, scratch);
    }

    /** Whether samples say which instruction was running. */
    public boolean givesAddresses() {
        return asyncProfiler != null;
    }

    /** Warns if samples cover much less than the processor time that their code has taken. */
    void checkCoverage(Samples time, double seconds) {
        double seen = time.total() * RECORDER_PERIOD_MILLIS / 1e3 / seconds;
        if (asyncProfiler == null && events.contains(Event.CPU) && seen < LEAST_SEEN) {
            Warnings.once(
                    "Java Flight Recorder saw only %s of the time, so the shares may mislead: it takes no samples in native code, or in the JVM's own routines such as System.arraycopy"
                            .formatted(Cells.percent(seen)));
        }
    }

    private @Nullable Path workingLibrary(String java, Scratch scratch) {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String platform = system.startsWith("mac")
                ? "macos"
                : system + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x64");
        try {
            Path library = scratch.unpack(platform + "/libasyncProfiler.so");
            // The JVM goes on, and ends well, if the profiler cannot start.
            Optional<String> refusal = Processes.run(
                            scratch.folder(), List.of(java, agent(library, scratch.newFile("jfr")), "-version"))
                    .lines()
                    .filter(line -> line.startsWith("[ERROR]"))
                    .findFirst();
            if (refusal.isPresent()) {
                throw Processes.failure(refusal.get());
            }
            return library;
        } catch (UncheckedIOException cannotRun) {
            for (Event event : events) {
                if (!event.isUsual()) {
                    throw new IllegalArgumentException(
                            "async-profiler cannot record '%s' on this machine: %s. The processor's counters need Linux, access to perf events, and a machine that is not virtual or passes them on"
                                    .formatted(
                                            event.name,
                                            String.valueOf(cannotRun.getMessage())
                                                    .lines()
                                                    .findFirst()
                                                    .orElse("")
                                                    .replace("[ERROR] ", "")),
                            cannotRun);
                }
            }
            Warnings.once("async-profiler cannot run here, so Java Flight Recorder is used");
            return null;
        }
    }

    private String agent(Path library, Path recording) {
        String what = events.stream().map(Event::option).collect(Collectors.joining(","));
        return "-agentpath:" + library + "=start," + what + ",loglevel=error,jfr,file=" + recording;
    }

    String name() {
        return asyncProfiler == null ? "Java Flight Recorder" : "async-profiler";
    }

    /** The JVM options that record a JVM from its start to its end. */
    List<String> jvmOptions(Path recording) {
        List<String> options = new ArrayList<>(EXACT_LINES);
        if (asyncProfiler != null) {
            options.add(agent(asyncProfiler, recording));
        } else {
            String what = events.stream()
                    .map(
                            event -> event.equals(Event.CPU)
                                    ? "+jdk.ExecutionSample#enabled=true,+jdk.ExecutionSample#period="
                                            + RECORDER_PERIOD_MILLIS + "ms"
                                    : "+jdk.ObjectAllocationSample#enabled=true,+jdk.ObjectAllocationSample#stackTrace=true,+jdk.ObjectAllocationSample#throttle=2000/s")
                    .collect(Collectors.joining(","));
            options.addAll(List.of(
                    "-Xlog:jfr+startup=off",
                    "-XX:FlightRecorderOptions=stackdepth=512",
                    "-XX:StartFlightRecording=settings=none," + what + ",filename=" + recording));
        }
        return options;
    }
}
