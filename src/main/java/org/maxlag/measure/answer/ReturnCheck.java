package org.maxlag.measure.answer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.crosscheck.Finding;
import org.maxlag.crosscheck.Finding.Answers;
import org.maxlag.internal.Jobs;
import org.maxlag.measure.fork.Returns;
import org.maxlag.measure.fork.Returns.Calls;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Processes;
import org.maxlag.measure.paired.Reply;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Workload;

/** Compares what the two sides of any project's benchmark return. The old side is taken to be right if it agrees with itself. */
record ReturnCheck(Match match, Scratch scratch) {
    /** A value that is drawn at random, from few, may repeat by chance. */
    private static final int REPEATS = 2;

    /** A benchmark that expects JMH's other threads may wait for ever. */
    private static final int SECONDS = 30;

    private static final Finding RIGHT = Finding.of(Answers.RIGHT, "");

    Findings compare() {
        if (!match.old().parameters().equals(match.changed().parameters())) {
            return unchecked("they have other parameters");
        }
        if (match.changed().benchmark().threaded()) {
            return unchecked("it runs on several threads");
        }
        List<Workload> sides = List.of(match.old(), match.changed());
        List<Path> replies = List.of(scratch.newFile("calls"), scratch.newFile("calls"));
        Calls[] both = new Calls[2];
        Jobs.forEachIndex(2, 2, side -> both[side] = calls(sides.get(side), replies.get(side)));
        for (Calls side : both) {
            if (side.values().isEmpty()) {
                return unchecked(side.obstacle());
            }
        }
        int call = firstDifference(both[0], both[1]);
        if (call < 0) {
            return new Findings(RIGHT, RIGHT);
        }
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            Calls again = calls(match.old(), scratch.newFile("calls"));
            if (again.values().size() <= call || firstDifference(both[0], again) >= 0) {
                return unchecked("the old side does not return the same in each run");
            }
        }
        return new Findings(
                RIGHT,
                Finding.of(
                        Answers.WRONG,
                        "call %d returns %s, where the old side's returns %s. If that is meant, give --unchecked"
                                .formatted(
                                        call + 1,
                                        both[1].values().get(call).text(),
                                        both[0].values().get(call).text())));
    }

    private static Findings unchecked(String why) {
        Finding finding = Finding.of(Answers.UNCHECKED, why);
        return new Findings(finding, finding);
    }

    private static int firstDifference(Calls one, Calls other) {
        return IntStream.range(0, Math.min(one.values().size(), other.values().size()))
                .filter(call ->
                        !one.values().get(call).agreesWith(other.values().get(call)))
                .findFirst()
                .orElse(-1);
    }

    private static Calls calls(Workload workload, Path reply) {
        List<String> command = new ArrayList<>(List.of(workload.java()));
        command.addAll(workload.jvmOptions());
        command.addAll(List.of(
                "-cp",
                workload.side().classPath(),
                Returns.class.getName(),
                reply.toString(),
                workload.benchmark().name()));
        workload.parameters().forEach((name, value) -> command.addAll(List.of(name, value)));
        try {
            Processes.run(workload.side().folders().working(), command, SECONDS);
            return Reply.read(reply, Calls.class);
        } catch (IOException | UncheckedIOException failure) {
            return new Calls(List.of(), "its JVM ended, or took more than %d s".formatted(SECONDS));
        }
    }
}
