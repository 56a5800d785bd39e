package org.maxlag.measure.peer;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.jspecify.annotations.Nullable;
import org.maxlag.crosscheck.Nature;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.Stnu;

/** One of the peer's algorithms for one job on one network: untimed preparation, then the step that is timed. */
public final class PeerJob {
    /** The system property that carries the peer's class path into JMH's forks. */
    public static final String CLASS_PATH = "maxlag.peer";

    /** In place of an algorithm: execute our minimal form, which is the very network that we execute. */
    static final String OUR_FORM = "maxlag-minimal";

    /** The system property that has a fork {@link #verify} its job first. */
    public static final String VERIFIES = "maxlag.peer.verify";

    /** The longest that one step of the peer is waited for. */
    static final int LIMIT_SECONDS = 8;

    static final String STOPPED = "stopped: the ratio is a lower bound";
    private static final String DIFFERS = "its answer differs from ours";
    private static final int SCENARIOS_COMPARED = 3;

    private final Peer peer;
    private final Stnu network;
    private final Object graph;
    private final String job;
    private final String algorithm;
    private @Nullable IntFunction<Object> executor;
    private int scenario;

    public PeerJob(Peer peer, Stnu network, String job, String algorithm) {
        this.peer = peer;
        this.network = network;
        this.job = job;
        this.algorithm = algorithm;
        graph = peer.read(
                algorithm.equals(OUR_FORM)
                        ? Dispatchable.of(network).orElseThrow().minimal().network()
                        : network);
    }

    /**
     * Runs the job once, and holds its answer against ours.
     *
     * @throws IllegalStateException if they differ, or with {@link #STOPPED} if the step takes longer than the limit
     */
    public void verify() {
        for (int run = 0; run < (executes() ? SCENARIOS_COMPARED : 1); run++) {
            Object answer = CompletableFuture.supplyAsync(prepare())
                    .completeOnTimeout(STOPPED, LIMIT_SECONDS, TimeUnit.SECONDS)
                    .join();
            if (answer.equals(STOPPED)) {
                throw new IllegalStateException(STOPPED);
            }
            if (!(executes()
                    ? sameTimes(run, peer.times(answer))
                    : answer.equals(DcChecker.fastest().check(network).isControllable()))) {
                throw new IllegalStateException(DIFFERS);
            }
        }
    }

    private boolean executes() {
        return job.equals("rte");
    }

    private boolean sameTimes(int number, ObjectIntMap<String> theirs) {
        EarliestDispatcher ours = Dispatchable.of(network).orElseThrow().earliest();
        ours.run(Nature.scenarios(network)[number]);
        return IntStream.range(1, network.pointCount())
                .allMatch(point -> theirs.getIfAbsent(network.names().get(point), -1) == ours.timeOf(point));
    }

    /** The peer's minimal form beside ours. It is also executed, as a form that lacks an edge may well be the smaller. */
    PeerReport.Sizes minimalSizes(String label) {
        Object checker = dispatchable();
        peer.minimise(checker);
        Stnu ours = Dispatchable.of(network).orElseThrow().minimal().network();
        Stnu theirs = peer.network(checker, network);
        return new PeerReport.Sizes(label, size(ours), size(theirs), brokenRuns(ours), brokenRuns(theirs));
    }

    private static int size(Stnu form) {
        return form.edges().size() + form.waits().size();
    }

    /** In how many scenarios the earliest execution of a form breaks an edge of the input. */
    private int brokenRuns(Stnu form) {
        List<Stnu.Edge> edges = network.edges();
        return Dispatchable.of(form)
                .map(Dispatchable::earliest)
                .map(dispatcher -> (int) Arrays.stream(Nature.scenarios(network))
                        .filter(durations -> {
                            dispatcher.run(durations);
                            return edges.stream()
                                    .anyMatch(edge -> dispatcher.timeOf(edge.to()) - dispatcher.timeOf(edge.from())
                                            > edge.weight());
                        })
                        .count())
                .orElse(Nature.SCENARIOS);
    }

    /** The timed step, good for one call. */
    public Supplier<Object> prepare() {
        if (executes()) {
            IntFunction<Object> ready = executor();
            int number = scenario++ % Nature.SCENARIOS;
            return () -> ready.apply(number);
        }
        if (job.equals("minimise")) {
            Object checker = dispatchable();
            return () -> peer.minimise(checker);
        }
        return peer.check(peer.checker(graph), algorithm)::getAsBoolean;
    }

    /** A checker whose graph the algorithm has made dispatchable. */
    private Object dispatchable() {
        Object checker = peer.checker(graph);
        if (!peer.check(checker, algorithm).getAsBoolean()) {
            throw new IllegalStateException(DIFFERS);
        }
        return checker;
    }

    private IntFunction<Object> executor() {
        if (executor == null) {
            Object checker = algorithm.equals(OUR_FORM) ? peer.checker(graph) : dispatchable();
            executor = peer.executor(checker, network, Nature.scenarios(network));
        }
        return executor;
    }
}
