package org.maxlag.measure.profile;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.Warnings;
import org.maxlag.measure.paired.Processes;
import org.maxlag.measure.paired.Scratch;

/** A profiler for another JVM: async-profiler, or Java Flight Recorder where that cannot run. Both write JFR files. */
public final class Sampler {
    /** What is sampled. */
    public enum Event {
        /** Processor time. */
        CPU,
        /** Allocated bytes. */
        ALLOC
    }

    /** Without these, a sample in inlined code is charged to the nearest safepoint. */
    private static final List<String> EXACT_LINES =
            List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:+DebugNonSafepoints");

    final Event event;
    private final @Nullable Path asyncProfiler;

    /** Tries async-profiler on the given launcher, unless the flight recorder is asked for. */
    public Sampler(Event event, boolean flightRecorder, String java, Scratch scratch) {
        this.event = event;
        asyncProfiler = flightRecorder ? null : workingLibrary(java, scratch);
    }

    private @Nullable Path workingLibrary(String java, Scratch scratch) {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String platform = system.startsWith("mac")
                ? "macos"
                : system + (System.getProperty("os.arch").equals("aarch64") ? "-arm64" : "-x64");
        try {
            Path library = scratch.unpack(platform + "/libasyncProfiler.so");
            Processes.run(scratch.folder(), List.of(java, agent(library, scratch.newFile("jfr")), "-version"));
            return library;
        } catch (UncheckedIOException cannotRun) {
            Warnings.once("async-profiler cannot run here, so Java Flight Recorder is used");
            return null;
        }
    }

    private String agent(Path library, Path recording) {
        String what = event == Event.CPU ? "event=cpu,interval=1ms" : "alloc=128k";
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
            String what = event == Event.CPU
                    ? "+jdk.ExecutionSample#enabled=true,+jdk.ExecutionSample#period=2ms"
                    : "+jdk.ObjectAllocationSample#enabled=true,+jdk.ObjectAllocationSample#stackTrace=true,+jdk.ObjectAllocationSample#throttle=2000/s";
            options.addAll(List.of(
                    "-Xlog:jfr+startup=off",
                    "-XX:FlightRecorderOptions=stackdepth=512",
                    "-XX:StartFlightRecording=settings=none," + what + ",filename=" + recording));
        }
        return options;
    }
}
