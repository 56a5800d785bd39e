package org.maxlag.measure.paired;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.measure.fork.Slice;
import org.maxlag.results.Rounds;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/**
 * Forks that have taken turns on one core.
 *
 * @param slices by fork and round
 */
public record Turns(List<List<Slice>> slices, boolean pinned) {
    private static final int LEAST_ROUNDS = 2;

    /** Gives the forks turns for so long. Their order is reversed in every other round, so that a steady drift cancels. */
    public static Turns take(List<Fork> forks, double seconds) {
        boolean pinned = forks.stream().allMatch(Fork::pin);
        List<List<Slice>> slices =
                forks.stream().<List<Slice>>map(fork -> new ArrayList<>()).toList();
        Meter meter = Budget.seconds(seconds).start();
        int mostRounds = forks.stream().anyMatch(Fork::isSingleShot) ? 1 : Integer.MAX_VALUE;
        for (int round = 0; round < mostRounds && (round < LEAST_ROUNDS || !meter.isSpent()); round++) {
            for (int place = 0; place < forks.size(); place++) {
                int fork = round % 2 == 0 ? place : forks.size() - 1 - place;
                slices.get(fork).add(forks.get(fork).turn());
            }
        }
        return new Turns(slices, pinned);
    }

    /** A fork's usual time per operation. */
    public double microseconds(int fork) {
        return Math.exp(new Rounds(slices.get(fork).stream()
                        .mapToDouble(slice -> Math.log(slice.microseconds()))
                        .toArray())
                .centre());
    }

    /** The same over its last few turns, with every pause in them. */
    double meanMicroseconds(int fork, int turns) {
        List<Slice> own = slices.get(fork);
        List<Slice> last = own.subList(own.size() - turns, own.size());
        return last.stream()
                        .mapToDouble(slice -> slice.microseconds() * slice.operations())
                        .sum()
                / last.stream().mapToLong(Slice::operations).sum();
    }

    /** The processor time that a fork's benchmark took from its first turn to its last. */
    public double ownSeconds(int fork) {
        List<Slice> own = slices.get(fork);
        return (own.get(own.size() - 1).ownNanos() - own.get(0).ownNanos()) / 1e9;
    }

    /** What a fork allocated per operation. */
    double bytes(int fork) {
        List<Slice> own = slices.get(fork);
        return (double) own.stream().mapToLong(Slice::bytes).sum()
                / own.stream().mapToLong(Slice::operations).sum();
    }

    /** One fork's times over another's. */
    Rounds ratio(int fork, int base) {
        return new Rounds(IntStream.range(0, slices.get(fork).size())
                .mapToDouble(round -> Math.log(slices.get(fork).get(round).microseconds()
                        / slices.get(base).get(round).microseconds()))
                .toArray());
    }
}
