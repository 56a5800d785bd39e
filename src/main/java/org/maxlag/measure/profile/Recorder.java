package org.maxlag.measure.profile;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.internal.ThisJvm;
import org.maxlag.internal.Warnings;
import org.maxlag.measure.Selection;
import org.maxlag.measure.code.CompileLog;
import org.maxlag.measure.paired.Fork;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Processes;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Turns;
import org.maxlag.measure.paired.Workload;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs JVMs under a sampler and with their compilers' log. No timing is taken from them.
 *
 * @param withCode whether the log has the machine code
 */
public record Recorder(Sampler sampler, boolean withCode, Scratch scratch) {
    private static final double MOST_WARM_UP_SECONDS = 20;

    /** How long a benchmark warms up at least, and how long each side is then sampled. */
    public record Timing(double warmUpSeconds, double seconds) {
        /** From JMH's iterations, where the user gives them. */
        public static Timing of(Selection selection, boolean quick, int usualSeconds) {
            CommandLineOptions given = selection.given;
            return new Timing(
                    given.getWarmupIterations().orElse(quick ? 1 : 2)
                            * seconds(given.getWarmupTime().orElse(TimeValue.milliseconds(500))),
                    given.getMeasurementIterations().orElse(quick ? 1 : usualSeconds)
                            * seconds(given.getMeasurementTime().orElse(TimeValue.seconds(1))));
        }

        private static double seconds(TimeValue time) {
            return time.convertTo(TimeUnit.MICROSECONDS) / 1e6;
        }
    }

    /** A command that has ended. */
    record Finished(int exit, Recording recording) {}

    private record Output(Path samples, Path log) {
        Recording read(Instant from, Instant to, boolean isBenchmark) {
            SampleReader reader = new SampleReader(samples, from, to, isBenchmark);
            return new Recording(reader.time, reader.allocation, CompileLog.read(log));
        }
    }

    private Output newOutput() {
        return new Output(scratch.newFile("jfr"), scratch.newFile("xml"));
    }

    private List<String> jvmOptions(Output files) {
        return Stream.concat(
                        sampler.jvmOptions(files.samples).stream(), CompileLog.jvmOptions(files.log, withCode).stream())
                .toList();
    }

    /** Samples so many pairs of forks, each compiled as that pair of the timing was. They share the time. */
    public Shift pairs(Match match, int count, Timing timing) {
        List<List<Recording>> pairs = IntStream.range(0, count)
                .mapToObj(number -> inTurns(
                        List.of(match.old().inPair(number), match.changed().inPair(number)),
                        new Timing(timing.warmUpSeconds, timing.seconds / count)))
                .toList();
        return new Shift(
                pairs.stream().map(pair -> pair.get(0)).toList(),
                pairs.stream().map(pair -> pair.get(1)).toList());
    }

    /** A fork of each workload. */
    List<Recording> inTurns(List<Workload> workloads, Timing timing) {
        List<Output> files =
                Stream.generate(this::newOutput).limit(workloads.size()).toList();
        List<Fork> forks = new ArrayList<>();
        try {
            for (int side = 0; side < files.size(); side++) {
                forks.add(new Fork(workloads.get(side).with(jvmOptions(files.get(side)))));
            }
            if (!Fork.warmUpAll(forks, timing.warmUpSeconds, MOST_WARM_UP_SECONDS)) {
                Warnings.once("the JVM was still compiling when the sampling began; -wi gives it longer");
            }
            Instant warm = Instant.now();
            Turns turns = Turns.take(forks, timing.seconds * forks.size());
            Instant done = Instant.now();
            Fork.closeAll(forks);
            List<Recording> recordings =
                    files.stream().map(own -> own.read(warm, done, true)).toList();
            IntStream.range(0, files.size())
                    .forEach(side -> sampler.checkCoverage(recordings.get(side).time(), turns.ownSeconds(side)));
            return recordings;
        } finally {
            Fork.closeAll(forks);
        }
    }

    /** A main class of this class path from start to end, on this process's streams. */
    Finished command(Class<?> main, List<String> arguments) {
        Output files = newOutput();
        List<String> command = new ArrayList<>(List.of(ThisJvm.java()));
        command.addAll(ThisJvm.options());
        command.addAll(jvmOptions(files));
        command.addAll(List.of("-cp", ThisJvm.classPath(), main.getName()));
        command.addAll(arguments);
        int exit = Processes.start(new ProcessBuilder(command).inheritIO())
                .onExit()
                .join()
                .exitValue();
        return new Finished(exit, files.read(Instant.MIN, Instant.MAX, false));
    }
}
