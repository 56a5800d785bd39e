package org.maxlag.measure.judge;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.maxlag.format.io.CsvWriter;
import org.maxlag.format.io.Numbers;
import org.maxlag.measure.Changes;
import org.maxlag.measure.Selection;
import org.maxlag.measure.Suite;
import org.maxlag.measure.paired.Duel;
import org.maxlag.measure.paired.Effort;
import org.maxlag.measure.paired.Match;
import org.maxlag.measure.paired.Scratch;
import org.maxlag.measure.paired.Side;
import org.maxlag.measure.paired.Workload;
import org.maxlag.results.Change;
import org.maxlag.results.RatioRule;
import org.maxlag.statistics.Estimate;
import org.maxlag.view.Cells;
import org.maxlag.view.Table;

/** Comparisons whose true ratio is known, which show how far a way of measuring can be trusted on this machine. */
public final class Calibration {
    /** The file with a row per try. */
    public static final String FILE = "calibration.csv";

    /** What one fork of a plain run takes under the default iterations, start-up included. */
    private static final double SECONDS_PER_PLAIN_FORK = 3.3;

    private record Try(Match match, Estimate ratio, Change verdict, double seconds) {}

    private final List<Match> matches;
    private final double truth;
    private final List<Try> tries = new ArrayList<>();

    /** The selected benchmarks against themselves or, if {@code percent} is above 0, the planted slow-down. */
    public Calibration(Selection selection, int percent, Scratch scratch) {
        Side side = Side.running(selection, scratch);
        IntFunction<Workload> planted = extra -> side.workload(
                "PlantedBenchmark.planted",
                Map.of(Selection.NETWORK, "chained-100", "percent", Integer.toString(extra)),
                scratch);
        matches = percent == 0
                ? Match.all(side, side, selection, scratch)
                : List.of(Match.of("planted", planted.apply(0), planted.apply(percent)));
        truth = 1 + percent / 100.0;
    }

    /** Makes the next try as {@code bench ab} does. */
    public void tryInTurns(RatioRule rule, Effort effort) {
        Match match = next();
        long begin = System.nanoTime();
        Duel duel = Duel.between(match.old(), match.changed(), rule, effort);
        tries.add(new Try(match, duel.ratio(), duel.verdict(), (System.nanoTime() - begin) / 1e9));
    }

    /** Makes the next try as two runs of {@code bench} and {@code bench compare} do, in about the same time. */
    public void tryPlainly(Suite suite, double margin, Effort effort) {
        Match match = next();
        long begin = System.nanoTime();
        int forks = (int) Math.max(2, effort.seconds() / 2 / SECONDS_PER_PLAIN_FORK);
        double[] before = logTimes(suite, match.old(), forks);
        double[] after = logTimes(suite, match.changed(), forks);
        RatioRule rule = Changes.rule(margin);
        Estimate ratio = rule.estimate(before, after);
        tries.add(new Try(match, ratio, rule.verdict(ratio), (System.nanoTime() - begin) / 1e9));
    }

    private Match next() {
        return matches.get(tries.size() % matches.size());
    }

    private static double[] logTimes(Suite suite, Workload workload, int forks) {
        return IntStream.range(0, forks)
                .mapToDouble(fork -> Math.log(suite.run(workload.benchmark(), workload.parameters(), 1)
                        .getPrimaryResult()
                        .getScore()))
                .toArray();
    }

    /** The last try, in a line. */
    public String latest() {
        Try last = tries.get(tries.size() - 1);
        return "%s: %s %s".formatted(last.match().title(), Cells.ratio(last.ratio()), last.verdict());
    }

    /** Writes the tries so far. */
    public void write(Path folder) {
        CsvWriter.write(
                folder.resolve(FILE),
                "benchmark,params,truth,ratio,low,high,verdict,seconds",
                tries,
                one -> List.of(
                        one.match().name(),
                        one.match().parameters(),
                        truth,
                        one.ratio().mean(),
                        one.ratio().low(),
                        one.ratio().high(),
                        one.verdict(),
                        one.seconds()));
    }

    /** How often the verdict and the interval were right, and how far off the ratios were. */
    public Table summary() {
        Change right = truth == 1 ? Change.SAME : Change.SLOWER;
        double[] errors = tries.stream()
                .mapToDouble(one -> Math.abs(one.ratio().mean() / truth - 1))
                .toArray();
        Table table = Table.of(
                "The true ratio is " + Numbers.text(truth),
                "tries",
                "called " + right,
                "inconclusive",
                "intervals that hold it",
                "median error",
                "largest error");
        table.add(
                tries.size(),
                tries.stream().filter(one -> one.verdict() == right).count(),
                tries.stream()
                        .filter(one -> one.verdict() == Change.INCONCLUSIVE)
                        .count(),
                Double.isNaN(tries.get(0).ratio().low())
                        ? Cells.UNDEFINED
                        : tries.stream()
                                .filter(one -> one.ratio().low() <= truth
                                        && truth <= one.ratio().high())
                                .count(),
                Cells.percent(Cells.median(errors)),
                Cells.percent(StatUtils.max(errors)));
        return table;
    }
}
