package org.maxlag.measure.paired;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.maxlag.results.Estimate;
import org.maxlag.results.RatioRule;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/**
 * Two workloads, compared by fresh pairs of forks until the interval is tight or the time is up. Each JVM compiles the same
 * code a little differently, so the pair is the unit, however many slices it has.
 *
 * @param ratio the new side's time over the old one's
 * @param notes what limits the trust in it
 */
public record Duel(Estimate ratio, List<Pair> pairs, List<String> notes) {
    /** Measures. Throws {@link UncheckedIOException} if a benchmark fails. */
    public static Duel between(Workload old, Workload changed, RatioRule rule, Effort effort) {
        WarmUpWatch watch = new WarmUpWatch(effort.seconds());
        Meter meter = Budget.seconds(effort.seconds()).start();
        List<Pair> pairs = new ArrayList<>();
        DoubleArrayList logRatios = new DoubleArrayList();
        boolean fits = true;
        while (pairs.size() < effort.leastPairs()
                || (fits && pairs.size() < effort.mostPairs() && !rule.isTight(logRatios.toArray()))) {
            double startUp = meter.remaining().amount() - watch.secondsOfTurns();
            Pair pair = Pair.measure(old, changed, pairs.size(), watch);
            pairs.add(pair);
            logRatios.add(pair.rounds().centre());
            double left = meter.remaining().amount();
            fits = left > 0 && startUp - left + watch.secondsOfTurns() < left;
        }
        List<String> notes = new ArrayList<>();
        watch.note(pairs, rule).ifPresent(notes::add);
        if (!pairs.stream().allMatch(Pair::pinned)) {
            notes.add(
                    "not pinned to one core, which takes Linux, taskset and a benchmark on one thread; the interval holds, but is wider");
        }
        return new Duel(rule.estimate(logRatios.toArray()), pairs, notes);
    }

    /** The old side's time per operation. */
    public double oldMicroseconds() {
        return typical(Pair::oldMicroseconds);
    }

    /** The new side's, at the same speed of the machine. */
    public double newMicroseconds() {
        return oldMicroseconds() * ratio.mean();
    }

    /** The trimmed mean of a figure over the pairs. */
    double typical(ToDoubleFunction<Pair> figure) {
        return RatioRule.centre(pairs.stream().mapToDouble(figure).toArray());
    }
}
