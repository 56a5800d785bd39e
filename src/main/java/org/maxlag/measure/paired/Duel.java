package org.maxlag.measure.paired;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.maxlag.results.Change;
import org.maxlag.results.RatioRule;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;

/**
 * Two workloads, compared by fresh pairs of forks until the interval is tight or the time is up. Each JVM compiles the same
 * code a little differently, so the pair is the unit, however many slices it has.
 *
 * @param ratio the new side's time over the old one's
 * @param flaws why the ratio should not be quoted
 * @param notes the flaws, and what else a reader should know
 */
public record Duel(Estimate ratio, Change verdict, List<Pair> pairs, List<String> flaws, List<String> notes) {
    /** One that has not taken place. */
    public static final Duel NONE = new Duel(
            new Estimate(Double.NaN, Double.NaN, Double.NaN), Change.INCONCLUSIVE, List.of(), List.of(), List.of());

    /** Measures. Throws {@link UncheckedIOException} if a benchmark fails. */
    public static Duel between(Workload old, Workload changed, RatioRule rule, Effort effort) {
        long begin = System.nanoTime();
        WarmUpWatch watch = new WarmUpWatch(effort.seconds());
        Meter meter = Budget.seconds(effort.seconds()).start();
        IntFunction<Pair> measure = number -> Pair.measure(old, changed, number, watch);
        List<Pair> pairs = series(measure, rule, effort, watch, meter);
        while (effort.publishes()
                && watch.coldness(pairs, rule).isPresent()
                && meter.remaining().amount() > effort.seconds() / 2) {
            watch.waitLonger();
            pairs = series(measure, rule, effort, watch, meter);
        }
        double secondsPerPair = (System.nanoTime() - begin) / 1e9 / pairs.size();

        boolean pauses = differInPauses(pairs, rule);
        pairs = weighed(pairs, rule);
        Estimate ratio = rule.estimate(logRatios(pairs));
        List<String> flaws = new ArrayList<>();
        watch.coldness(pairs, rule).ifPresent(flaws::add);
        if (effort.publishes() && !rule.isPrecise(logRatios(pairs))) {
            flaws.add(rule.imprecision());
        }
        List<String> notes = new ArrayList<>(flaws);
        if (pauses) {
            notes.add(
                    "the sides differ in pauses that fall in few turns, such as collections, and the ratio counts those");
        }
        watch.slowStart().ifPresent(notes::add);
        if (!pairs.stream().allMatch(Pair::pinned) && !changed.benchmark().singleShot()) {
            notes.add(
                    "not pinned to one core, which takes Linux, taskset and a benchmark on one thread; the interval holds, but is wider");
        }
        if (rule.verdict(ratio) == Change.INCONCLUSIVE) {
            notes.add("inconclusive: "
                    + rule.remedy(
                            ratio,
                            pairs.size(),
                            needed -> "%d pairs (-f %1$d), which take %s"
                                    .formatted(needed, Cells.seconds(needed * secondsPerPair))));
        }
        return new Duel(ratio, rule.verdict(ratio), pairs, flaws, notes);
    }

    private static List<Pair> series(
            IntFunction<Pair> measure, RatioRule rule, Effort effort, WarmUpWatch watch, Meter meter) {
        Predicate<double[]> isEnough = effort.publishes() ? rule::isPrecise : rule::isTight;
        List<Pair> pairs = new ArrayList<>();
        boolean fits = true;
        while (pairs.size() < effort.leastPairs()
                || (fits && pairs.size() < effort.mostPairs() && !isEnough.test(logRatios(weighed(pairs, rule))))) {
            double startUp = meter.remaining().amount() - watch.secondsOfTurns();
            pairs.add(measure.apply(pairs.size()));
            double left = meter.remaining().amount();
            fits = left > 0 && startUp - left + watch.secondsOfTurns() < left;
        }
        return pairs;
    }

    /** The machine's own pauses hit both sides alike. Those that one side has in pair after pair are its code's. */
    private static boolean differInPauses(List<Pair> pairs, RatioRule rule) {
        return rule.verdict(
                        rule.estimate(pairs.stream().mapToDouble(Pair::pauses).toArray()))
                .isDifference();
    }

    private static List<Pair> weighed(List<Pair> pairs, RatioRule rule) {
        return differInPauses(pairs, rule)
                ? pairs.stream().map(Pair::withPauses).toList()
                : pairs;
    }

    private static double[] logRatios(List<Pair> pairs) {
        return pairs.stream().mapToDouble(pair -> pair.rounds().centre()).toArray();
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
    public double typical(ToDoubleFunction<Pair> figure) {
        return RatioRule.centre(pairs.stream().mapToDouble(figure).toArray());
    }
}
