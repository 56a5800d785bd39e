package org.maxlag.measure.peer;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.Stnu;

/** A rough timing of one of the peer's algorithms, which also checks its answer against ours. */
public final class PeerTrial {
    /** The longest that a trial's step may take. */
    static final int LIMIT_SECONDS = 8;

    /** On more points than this the peer can take minutes, and only a process of its own can be stopped. */
    private static final int MAX_POINTS_IN_PROCESS = 300;

    private static final long NANOS_PER_TRIAL = 250_000_000;
    private static final int SCENARIOS_COMPARED = 3;
    private static final String READY = "ready";

    private PeerTrial() {}

    /**
     * The best time in seconds; infinite above the limit.
     *
     * @throws IllegalStateException if the peer crashes or answers otherwise than we do
     */
    static double seconds(Peer peer, String job, String name, String algorithm) {
        Stnu network = Networks.load(name);
        if (network.pointCount() <= MAX_POINTS_IN_PROCESS) {
            return measure(peer, job, network, algorithm, () -> {});
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        try {
            Process child = new ProcessBuilder(
                            java,
                            "-cp",
                            System.getProperty("java.class.path"),
                            PeerTrial.class.getName(),
                            peer.classPath,
                            job,
                            name,
                            algorithm)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try (BufferedReader answers = child.inputReader(StandardCharsets.UTF_8)) {
                String answer = answers.readLine();
                if (READY.equals(answer)) {
                    if (child.onExit()
                            .completeOnTimeout(child, LIMIT_SECONDS, TimeUnit.SECONDS)
                            .join()
                            .isAlive()) {
                        return Double.POSITIVE_INFINITY;
                    }
                    answer = answers.readLine();
                }
                return Double.parseDouble(String.valueOf(answer));
            } catch (NumberFormatException complaint) {
                throw new IllegalStateException(
                        String.valueOf(complaint.getMessage()).replace("For input string: ", ""), complaint);
            } finally {
                child.destroyForcibly();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot start a trial of the peer: " + failure.getMessage(), failure);
        }
    }

    /** The child process: class path, job, network and algorithm in; a line when timing starts, and one at its end. */
    public static void main(String[] arguments) {
        try {
            System.out.println(measure(
                    new Peer(arguments[0]),
                    arguments[1],
                    Networks.load(arguments[2]),
                    arguments[3],
                    () -> System.out.println(READY)));
        } catch (IllegalStateException wrong) {
            System.out.println(wrong.getMessage());
        }
    }

    private static double measure(Peer peer, String job, Stnu network, String algorithm, Runnable onReady) {
        PeerJob trial = new PeerJob(peer, network, job, algorithm);
        boolean executes = job.equals("rte");
        int compared = executes ? SCENARIOS_COMPARED : 1;
        long best = Long.MAX_VALUE;
        long begin = System.nanoTime();
        for (int run = 0; run < compared || System.nanoTime() - begin < NANOS_PER_TRIAL; run++) {
            Supplier<Object> step = trial.prepare();
            if (run == 0) {
                onReady.run();
            }
            long start = System.nanoTime();
            Object answer = step.get();
            best = Math.min(best, System.nanoTime() - start);
            if (run < compared
                    && !(executes
                            ? sameTimes(network, run, peer.times(answer))
                            : answer.equals(DcChecker.fastest().check(network).isControllable()))) {
                throw new IllegalStateException("its answer differs from ours");
            }
        }
        return best / 1e9;
    }

    private static boolean sameTimes(Stnu network, int scenario, ObjectIntMap<String> theirs) {
        EarliestDispatcher ours = Dispatchable.of(network).orElseThrow().earliest();
        ours.run(Networks.scenarios(network)[scenario]);
        return IntStream.range(1, network.pointCount())
                .allMatch(point -> theirs.getIfAbsent(network.names().get(point), -1) == ours.timeOf(point));
    }
}
