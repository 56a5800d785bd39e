package org.maxlag.measure.peer;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxlag.measure.Networks;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.Stnu;

/** One of the peer's algorithms for one job on one network: untimed preparation, then the step that is timed. */
public final class PeerJob {
    /** The system property that carries the peer's class path into JMH's forks. */
    public static final String CLASS_PATH = "maxlag.peer";

    /** In place of an algorithm: execute our minimal form, which is the very network that we execute. */
    static final String OUR_FORM = "maxlag-minimal";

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
            if (!algorithm.equals(OUR_FORM)) {
                peer.check(checker, algorithm);
            }
            executor = peer.executor(checker, network, Networks.scenarios(network));
        }
        return executor;
    }
}
