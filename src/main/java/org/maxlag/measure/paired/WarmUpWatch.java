package org.maxlag.measure.paired;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.maxlag.results.RatioRule;
import org.maxlag.results.Rounds;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;

/**
 * Decides how long forks warm up. A quiet JVM is not proof of a steady state, so the first pair is a pilot that runs
 * far longer than the others. If its ratio moves, and that of a second pilot moves the same way, later pairs wait as long.
 */
final class WarmUpWatch {
    private static final double PILOT_SHARE = 0.1;
    private static final double LEAST_SECONDS = 0.5;
    private static final double SECONDS_OF_TURNS = 0.6;

    /** A JVM that still compiles is waited for this long, or for this share of the time limit. A large program can take 15 s. */
    private static final double LEAST_PATIENCE = 5;

    private static final double PATIENCE_SHARE = 0.3;
    private static final double LONGEST_PILOT = 12;

    /** A pilot that settles later than this may not have settled at all. */
    private static final double LATE = 0.7;

    /** A ratio that moves less within a pair is steady enough. */
    private static final double DRIFT = 0.02;

    private final double pilotSeconds;
    private final double patience;
    private final List<Rounds> pilots = new ArrayList<>();
    private boolean piloting = true;
    private double unsettledShare;
    private double extraSeconds;

    WarmUpWatch(double secondsInAll) {
        pilotSeconds = Math.max(SECONDS_OF_TURNS, Math.min(LONGEST_PILOT, PILOT_SHARE * secondsInAll));
        patience = Math.max(LEAST_PATIENCE, PATIENCE_SHARE * secondsInAll);
    }

    double leastSeconds() {
        return LEAST_SECONDS + unsettledShare * pilotSeconds + extraSeconds;
    }

    /** Has a new series of pairs warm up at least twice as long as the last. */
    void waitLonger() {
        extraSeconds = 2 * leastSeconds() + LEAST_PATIENCE;
        unsettledShare = 0;
        pilots.clear();
        piloting = true;
    }

    double mostSeconds() {
        return patience;
    }

    double secondsOfTurns() {
        return piloting ? pilotSeconds : SECONDS_OF_TURNS;
    }

    /** Takes the rounds of the pair that has just run, and gives those that count. */
    Rounds settled(Rounds rounds) {
        if (!piloting) {
            return rounds;
        }
        pilots.add(rounds);
        double share = rounds.unsettledShare();
        if (pilots.size() == 2 && pilots.get(0).drift() * rounds.drift() > 0 && share > 0) {
            unsettledShare = Math.min(1, Math.max(share, pilots.get(0).unsettledShare()) + 0.125);
        }
        piloting = pilots.size() == 1 && share > 0;
        return rounds.part(share, 1);
    }

    /** Says so, if the forks were given more time than usual. */
    Optional<String> slowStart() {
        return unsettledShare > 0 && unsettledShare <= LATE
                ? Optional.of("the %s side is slow to warm up, so forks got %s for it"
                        .formatted(gaining(pilots.get(1).drift()), Cells.seconds(leastSeconds())))
                : Optional.empty();
    }

    /** The sign, if there is one, that these pairs had not warmed up. */
    Optional<String> coldness(List<Pair> pairs, RatioRule rule) {
        Estimate drift = rule.estimate(pairs.stream()
                .mapToDouble(pair -> pair.rounds().drift())
                .filter(Double::isFinite)
                .toArray());
        if (drift.low() > 1 + DRIFT || drift.high() < 1 - DRIFT) {
            return Optional.of(notWarm(drift.mean() - 1));
        }
        if (unsettledShare > LATE) {
            return Optional.of(notWarm(pilots.get(1).drift()));
        }

        return 2 * pairs.stream().filter(Pair::quiet).count() < pairs.size()
                ? Optional.of(
                        "a side had not warmed up: its JVM was still compiling or growing; give a longer --time-limit")
                : Optional.empty();
    }

    private static String notWarm(double drift) {
        return "the " + gaining(drift)
                + " side had not warmed up: it was still gaining on the other; give a longer --time-limit";
    }

    private static String gaining(double drift) {
        return drift < 0 ? "new" : "old";
    }
}
