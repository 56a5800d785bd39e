package org.maxlag.measure.profile;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.Selection;
import org.maxlag.measure.paired.Fork;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Processes;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Turns;
import org.maxlag.measure.paired.Workload;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs a benchmark, the two sides of one, or a whole command under a sampler. */
public final class Profiler {
    private static final double MOST_WARM_UP_SECONDS = 5;

    private final Sampler sampler;
    private final Scratch scratch;
    private final ProfileReport report;

    /** The results go into the folder, and the tables to the writer. */
    public Profiler(Sampler sampler, Scratch scratch, Path folder, PrintWriter out) {
        this.sampler = sampler;
        this.scratch = scratch;
        report = new ProfileReport(sampler, folder, out);
    }

    /** How long a benchmark warms up at least, and how long each side is then sampled. */
    public record Timing(double warmUpSeconds, double seconds) {
        /** From JMH's iterations, where the user gives them. */
        public static Timing of(Selection selection, boolean quick) {
            CommandLineOptions given = selection.given;
            return new Timing(
                    given.getWarmupIterations().orElse(quick ? 1 : 2)
                            * seconds(given.getWarmupTime().orElse(TimeValue.milliseconds(500))),
                    given.getMeasurementIterations().orElse(quick ? 1 : 5)
                            * seconds(given.getMeasurementTime().orElse(TimeValue.seconds(1))));
        }

        private static double seconds(TimeValue time) {
            return time.convertTo(TimeUnit.MICROSECONDS) / 1e6;
        }
    }

    private record Recorded(List<Samples> samples, Turns turns) {}

    /** Profiles the new side of a match alone. */
    public void benchmark(Match match, Timing timing) {
        report.write(
                match.title(),
                record(List.of(match.changed()), timing).samples().get(0));
    }

    /** Profiles both sides while they take turns, so that their times per operation can be compared. */
    public void difference(Match match, Timing timing) {
        Recorded both = record(List.of(match.old(), match.changed()), timing);
        Turns turns = both.turns();
        boolean time = sampler.event == Sampler.Event.CPU;
        double before = time ? turns.microseconds(0) : turns.bytes(0);
        double after = time ? before * Math.exp(turns.ratio(1, 0).centre()) : turns.bytes(1);
        String title = "%s: %s against %s"
                .formatted(
                        match.title(),
                        match.changed().side().label(),
                        match.old().side().label());
        report.write(
                title, new Shift(both.samples().get(0), before, both.samples().get(1), after));
    }

    private Recorded record(List<Workload> workloads, Timing timing) {
        List<Path> files =
                workloads.stream().map(workload -> scratch.newFile("jfr")).toList();
        List<Fork> forks = new ArrayList<>();
        try {
            for (int side = 0; side < files.size(); side++) {
                forks.add(new Fork(workloads.get(side).with(sampler.jvmOptions(files.get(side)))));
            }
            Fork.warmUpAll(forks, timing.warmUpSeconds(), MOST_WARM_UP_SECONDS);
            Instant warm = Instant.now();
            Turns turns = Turns.take(forks, timing.seconds() * forks.size());
            forks.forEach(Fork::finish);
            String root = workloads.get(0).benchmark().name();
            return new Recorded(
                    files.stream().map(file -> new Samples(file, warm, root)).toList(), turns);
        } finally {
            forks.forEach(Fork::close);
        }
    }

    /** Profiles a main class of this class path from start to end, on this process's streams, and gives its exit code. */
    public int command(Class<?> main, List<String> arguments) {
        Path file = scratch.newFile("jfr");
        List<String> command = new ArrayList<>(List.of(ThisJvm.java()));
        command.addAll(ThisJvm.options());
        command.addAll(sampler.jvmOptions(file));
        command.addAll(List.of("-cp", ThisJvm.classPath(), main.getName()));
        command.addAll(arguments);
        int exit = Processes.start(new ProcessBuilder(command).inheritIO())
                .onExit()
                .join()
                .exitValue();
        report.write("maxlag " + String.join(" ", arguments), new Samples(file, Instant.MIN, ""));
        return exit;
    }
}
