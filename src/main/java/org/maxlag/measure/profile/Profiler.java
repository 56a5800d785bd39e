package org.maxlag.measure.profile;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.maxlag.format.Host;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.code.CompileLog;
import org.maxlag.measure.paired.Duel;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Side;

/** Profiles a benchmark, the two sides of one, or a whole command. */
public final class Profiler {
    private static final String DIFFERENCE = "diff.csv";
    private static final String CODE = "asm.csv";

    private final Sampler.Event event;
    private final boolean wantsCode;
    private final Recorder recorder;
    private final Path folder;
    private final PrintWriter out;

    /** The results go into the folder, and the tables to the writer. */
    public Profiler(
            Sampler.Event event,
            boolean flightRecorder,
            boolean wantsCode,
            Scratch scratch,
            Path folder,
            PrintWriter out) {
        this.event = event;
        this.wantsCode = wantsCode;
        this.folder = folder;
        this.out = out;
        Sampler sampler = new Sampler(List.of(event), flightRecorder, ThisJvm.java(), scratch);
        recorder = new Recorder(sampler, wantsCode && sampler.givesAddresses() && CompileLog.canDisassemble(), scratch);
    }

    /** Profiles the new side of a match alone. */
    public void benchmark(Match match, Recorder.Timing timing) {
        Recording recording = recorder.inTurns(List.of(match.changed()), timing).get(0);
        Side side = match.changed().side();
        ProfileReport report =
                report(match.title(), List.of(recording), List.of(side.description() + "."), side.classPath());
        report.noteWarmUp();
        finish(report, recording);
    }

    /** Shows where the difference that a duel has found comes from, by so many more pairs of forks. */
    public void difference(Match match, Duel duel, int pairs, Recorder.Timing timing) {
        Shift shift = recorder.pairs(match, pairs, timing);
        Difference difference = new Difference(shift, duel, event);

        String title = "%s: %s against %s "
                .formatted(
                        match.title(),
                        match.changed().side().label(),
                        match.old().side().label());
        ProfileReport report = report(
                title,
                shift.changed(),
                match.provenance(),
                match.changed().side().classPath());
        report.noteWarmUp();
        difference.write(folder.resolve(DIFFERENCE));
        report.compare(difference);
        finish(report, shift.changed().get(0));
    }

    /** Profiles a main class of this class path from start to end, on this process's streams, and gives its exit code. */
    public int command(Class<?> main, List<String> arguments) {
        Recorder.Finished run = recorder.command(main, arguments);
        finish(
                report(
                        "maxlag " + String.join(" ", arguments),
                        List.of(run.recording()),
                        List.of(Host.describe()),
                        ThisJvm.classPath()),
                run.recording());
        return run.exit();
    }

    private ProfileReport report(String title, List<Recording> recordings, List<String> provenance, String classPath) {
        // Those of an earlier profile would pass for this one's.
        Stream.of(DIFFERENCE, CODE)
                .forEach(name -> folder.resolve(name).toFile().delete());
        Samples samples = Samples.pooled(
                recordings.stream().map(recording -> recording.of(event)).toList());
        return new ProfileReport(
                title + ", " + recorder.sampler().name(), samples, event, provenance, new Sources(classPath));
    }

    /** Code and inlining differ from fork to fork, so they are shown for one. */
    private void finish(ProfileReport report, Recording recording) {
        report.tables.add(InliningTrees.of(recording));
        if (recorder.withCode()) {
            HotCode code = new HotCode(recording, report.sources);
            code.write(folder.resolve(CODE));
            report.findings.add(code.finding());
            report.tables.addAll(code.tables());
        } else if (wantsCode) {
            report.findings.add("The machine code is missing: "
                    + (CompileLog.canDisassemble()
                            ? "Java Flight Recorder does not record addresses."
                            : "maxlag can disassemble only x86-64, and this is " + System.getProperty("os.arch")
                                    + "."));
        }
        report.write(folder, out);
    }
}
