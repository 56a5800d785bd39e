package org.maxlag.measure.peer;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxlag.measure.Networks;
import org.maxlag.view.Table;

/** Picks the peer's fastest algorithm for a job by a trial of each, as timing them all under JMH would take hours. */
final class PeerChoice {
    private static final List<String> CHECKERS = List.of("RUL2021", "RUL2018", "Morris2014");
    private static final List<String> DISPATCHERS = List.of("Morris2014Dispatchable", "FD_STNU", "FD_STNU_IMPROVED");

    /** An algorithm and its time in the trial, which is infinite if it was stopped. */
    record Timed(String algorithm, double seconds) {}

    /** The algorithms that crashed or gave another answer than ours. */
    final Table rejected = Table.of("Algorithms of the peer that were left out", "job", "network", "algorithm", "why");

    private final Peer peer;
    private final Map<List<String>, Optional<Timed>> trials = new HashMap<>();

    PeerChoice(Peer peer) {
        this.peer = peer;
    }

    /** Empty if no algorithm agrees with us. */
    Optional<Timed> fastest(String job, String network) {
        Stream<Timed> candidates =
                switch (job) {
                    case "check" -> tryAll("check", network, Stream.concat(CHECKERS.stream(), DISPATCHERS.stream()));
                    case "dispatchable" -> tryAll("check", network, DISPATCHERS.stream());
                    case "minimise" -> tryAll(job, network, forms(network));
                    default -> tryAll(job, network, Stream.concat(Stream.of(PeerJob.OUR_FORM), forms(network)));
                };
        return candidates.min(Comparator.comparingDouble(Timed::seconds));
    }

    /** The algorithms that gave a dispatchable form within the limit. */
    private Stream<String> forms(String network) {
        return tryAll("check", network, DISPATCHERS.stream())
                .filter(timed -> Double.isFinite(timed.seconds()))
                .map(Timed::algorithm);
    }

    private Stream<Timed> tryAll(String job, String network, Stream<String> algorithms) {
        return algorithms.toList().stream()
                .flatMap(
                        algorithm -> trials
                                .computeIfAbsent(
                                        List.of(job, network, algorithm), key -> trial(job, network, algorithm))
                                .stream());
    }

    private Optional<Timed> trial(String job, String network, String algorithm) {
        try {
            return Optional.of(new Timed(algorithm, PeerTrial.seconds(peer, job, network, algorithm)));
        } catch (IllegalStateException wrong) {
            String why =
                    String.valueOf(wrong.getMessage()).replaceAll("\\s+", " ").replaceFirst("(.{100}).+", "$1...");
            rejected.add(job, Networks.label(network), algorithm, why);
            return Optional.empty();
        }
    }
}
