package org.maxlag.measure.peer;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxlag.measure.Networks;
import org.maxlag.measure.Selection;
import org.maxlag.measure.paired.Fork;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Side;
import org.maxlag.measure.paired.Turns;
import org.maxlag.measure.paired.Workload;
import org.maxlag.view.Table;

/** Picks the peer's fastest algorithm for a job. Each gets a fork, and those that stay in the race take turns once warm. */
final class PeerChoice {
    private static final List<String> CHECKERS = Peer.algorithms(false);
    private static final List<String> DISPATCHERS = Peer.algorithms(true);

    private static final double WARM_UP_SECONDS = 2.5;

    /** The JVM compiles the peer's largest job for about 15 s. */
    private static final double THOROUGH_WARM_UP_SECONDS = 30;

    private static final double SECONDS_PER_RIVAL = 0.15;

    /** Warming up gains less than this factor, so an algorithm that is so far behind the best at its start is out. */
    private static final double HOPELESS = 40;

    /** Drift moves a time by less than this factor, so a warm algorithm that is so far behind needs no turns. */
    private static final double BEATEN = 2;

    /** An algorithm and its time, which is infinite if it was stopped. */
    record Timed(String algorithm, double microseconds) {}

    private record Rival(String algorithm, Fork fork, double microseconds) {}

    /** The algorithms that crashed or gave another answer than ours. */
    final Table rejected = Table.of("Algorithms of the peer that were left out", "job", "network", "algorithm", "why");

    private final Side side;
    private final double warmUpSeconds;
    private final Scratch scratch;
    private final Map<List<String>, List<Timed>> races = new HashMap<>();

    PeerChoice(Side side, boolean isThorough, Scratch scratch) {
        warmUpSeconds = isThorough ? THOROUGH_WARM_UP_SECONDS : WARM_UP_SECONDS;
        this.side = side;
        this.scratch = scratch;
    }

    Workload workload(String job, String network, String algorithm) {
        return side.workload(
                "PeerBenchmark.peer",
                Map.of(Selection.NETWORK, network, "job", job, "peerAlgorithm", algorithm),
                scratch);
    }

    /** Empty if no algorithm agrees with us. */
    Optional<Timed> fastest(String job, String network) {
        Stream<Timed> field =
                switch (job) {
                    case "check" -> checks(network);
                    case "dispatchable" -> checks(network).filter(timed -> DISPATCHERS.contains(timed.algorithm()));
                    case "minimise" -> race(job, network, forms(network));
                    default -> race(job, network, Stream.concat(Stream.of(PeerJob.OUR_FORM), forms(network)));
                };
        return field.min(Comparator.comparingDouble(Timed::microseconds));
    }

    /** Those that give a form race by themselves, as one job needs the best of them alone. */
    private Stream<Timed> checks(String network) {
        return Stream.concat(race("check", network, CHECKERS.stream()), race("check", network, DISPATCHERS.stream()));
    }

    /** The algorithms that gave a dispatchable form within the limit. */
    private Stream<String> forms(String network) {
        return race("check", network, DISPATCHERS.stream())
                .filter(timed -> Double.isFinite(timed.microseconds()))
                .map(Timed::algorithm);
    }

    private Stream<Timed> race(String job, String network, Stream<String> algorithms) {
        List<String> field = algorithms.toList();
        return races
                .computeIfAbsent(List.of(job, network, field.toString()), unused -> race(job, network, field))
                .stream();
    }

    private List<Timed> race(String job, String network, List<String> algorithms) {
        List<Timed> times = new ArrayList<>();
        List<Fork> forks = new ArrayList<>();
        List<Rival> rivals = new ArrayList<>();
        try {
            for (String algorithm : algorithms) {
                Fork fork =
                        new Fork(workload(job, network, algorithm).with(List.of("-D" + PeerJob.VERIFIES + "=true")));
                forks.add(fork);
                try {
                    rivals.add(new Rival(algorithm, fork, warmTime(fork, best(rivals))));
                } catch (UncheckedIOException failure) {
                    String why = String.valueOf(failure.getMessage());
                    if (why.contains(PeerJob.STOPPED)) {
                        times.add(new Timed(algorithm, Double.POSITIVE_INFINITY));
                    } else {
                        rejected.add(
                                job,
                                Networks.label(network),
                                algorithm,
                                why.replaceFirst("^.*Exception: ", "").replaceFirst("(.{100}).+", "$1..."));
                    }
                }
            }
            times.addAll(decide(rivals));
            return times;
        } finally {
            forks.forEach(Fork::kill);
        }
    }

    private static double best(List<Rival> rivals) {
        return rivals.stream().mapToDouble(Rival::microseconds).min().orElse(Double.POSITIVE_INFINITY);
    }

    private double warmTime(Fork fork, double best) {
        double cold = fork.turn().microseconds();
        if (cold > HOPELESS * best || cold > warmUpSeconds * 1e6) {
            return cold;
        }
        Fork.warmUpAll(List.of(fork), 0, warmUpSeconds);
        return fork.turn().microseconds();
    }

    private static List<Timed> decide(List<Rival> rivals) {
        List<Rival> close = rivals.stream()
                .filter(rival -> rival.microseconds() <= BEATEN * best(rivals))
                .toList();
        if (close.size() < 2) {
            return rivals.stream()
                    .map(rival -> new Timed(rival.algorithm(), rival.microseconds()))
                    .toList();
        }
        Turns turns = Turns.take(close.stream().map(Rival::fork).toList(), SECONDS_PER_RIVAL * close.size());
        return rivals.stream()
                .map(rival -> new Timed(
                        rival.algorithm(),
                        close.contains(rival) ? turns.microseconds(close.indexOf(rival)) : rival.microseconds()))
                .toList();
    }
}
