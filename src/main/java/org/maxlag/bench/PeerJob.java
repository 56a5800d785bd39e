package org.maxlag.bench;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.maxlag.temporal.Stnu;
import java.util.function.Supplier;
/** One of the peer's algorithms for one job on one network: untimed preparation, then the step that is timed. */
public final class PeerJob {
    /** The system property that carries the peer's class path into JMH's forks. */
    public static final String CLASS_PATH = "maxlag.peer";

    /** After an algorithm's name: execute its minimised form. */
    static final String MINIMISED = "+min";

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
        graph = peer.read(network);
    }

    /** The timed step, good for one call. */
    public Supplier<Object> prepare() {
        if (job.equals("rte")) {
            IntFunction<Object> ready = executor();
            int number = scenario++ % Networks.SCENARIOS;
            return () -> ready.apply(number);
        }
        Object checker = peer.checker(graph);
        if (job.equals("minimise")) {
            peer.check(checker, algorithm);
            return () -> peer.minimise(checker);
        }
        return () -> peer.check(checker, algorithm);
    }

    private IntFunction<Object> executor() {
        if (executor == null) {
            Object checker = peer.checker(graph);
            peer.check(checker, algorithm.replace(MINIMISED, ""));
            if (algorithm.endsWith(MINIMISED)) {
                peer.minimise(checker);
            }
            executor = peer.executor(checker, network, Networks.scenarios(network));
        }
        return executor;
    }
}
