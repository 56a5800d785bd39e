package org.maxlag.bench;

import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.EarliestDispatcher;
import java.util.HashMap;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.maxlag.temporal.Stnu;
import java.util.function.Supplier;
import org.maxlag.report.Table;
/**
 * Tries each of the peer's algorithms on a job, to see that it gives our answer and to pick the fastest for JMH. Timing
 * them all under JMH would take hours.
 */
final class PeerTrials {
    private static final List<String> CHECKERS = List.of("RUL2021", "RUL2018", "Morris2014", "FD_STNU", "FD_STNU_IMPROVED");
    private static final List<String> DISPATCHERS = List.of("Morris2014Dispatchable", "FD_STNU", "FD_STNU_IMPROVED");
    private static final List<String> FORMS =
            List.of("Morris2014Dispatchable", "FD_STNU", "FD_STNU_IMPROVED", "Morris2014Dispatchable" + PeerJob.MINIMISED);
    private static final long NANOS_PER_TRIAL = 250_000_000;
    private static final int SCENARIOS_COMPARED = 3;

    private final Peer peer;
    /** The algorithms that crashed or gave another answer than ours. */
    final Table rejected = Table.of("Algorithms of the peer that were left out", "job", "network", "algorithm", "why");

    PeerTrials(Peer peer) {
        this.peer = peer;
    }

    /** The fastest algorithm that agrees with us; empty if none does. */
    Optional<String> fastest(String job, String name) {
        Stnu network = Networks.load(name);
        Map<String, Long> times = new HashMap<>();
        for (String algorithm : job.equals("check") ? CHECKERS : job.equals("rte") ? FORMS : DISPATCHERS) {
            try {
                times.put(algorithm, bestTime(job, network, new PeerJob(peer, network, job, algorithm)));
            } catch (IllegalStateException wrong) {
                rejected.add(job, Networks.label(name), algorithm, String.valueOf(wrong.getMessage()).replaceAll("\\s+", " ").replaceFirst("(.{100}).+", "$1..."));
            }
        }
        return times.entrySet().stream().min(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private long bestTime(String job, Stnu network, PeerJob trial) {
        long best = Long.MAX_VALUE;
        long begin = System.nanoTime();
        int least = job.equals("rte") ? SCENARIOS_COMPARED : 1;
        for (int run = 0; run < least || System.nanoTime() - begin < NANOS_PER_TRIAL; run++) {
            Supplier<Object> step = trial.prepare();
            long start = System.nanoTime();
            Object answer = step.get();
            best = Math.min(best, System.nanoTime() - start);
            if (run < least && !(job.equals("rte") ? sameTimes(network, run, answer) : answer.equals(DcChecker.fastest().check(network).isControllable()))) {
                throw new IllegalStateException("its answer differs from ours");
            }
        }
        return best;
    }

    private boolean sameTimes(Stnu network, int scenario, Object state) {
        EarliestDispatcher ours = Dispatchable.of(network).orElseThrow().minimal().earliest();
        ours.run(Networks.scenarios(network)[scenario]);
        Map<String, Integer> theirs = peer.times(state);
        return IntStream.range(1, network.pointCount()).allMatch(point -> theirs.getOrDefault(network.names().get(point), -1) == ours.timeOf(point));
    }
}
