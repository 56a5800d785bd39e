package org.maxlag.measure.paired;

import java.util.List;
import java.util.stream.Stream;
import org.maxlag.results.Rounds;
import org.maxlag.view.Cells;

/**
 * One fork of each side, measured in turns.
 *
 * @param rounds the new side's times over the old one's
 * @param quiet whether both JVMs had gone quiet before the turns began
 */
public record Pair(
        Rounds rounds, double oldMicroseconds, double oldBytes, double newBytes, boolean pinned, boolean quiet) {
    /** Its multiples spread evenly over a range, however few are taken. */
    private static final double GOLDEN_RATIO = 1.618034;

    /** Fresh memory is several times slower to allocate in, so the young generation stays small and in one place. */
    private static final List<String> HEAP = List.of("-Xmn64m", "-XX:InitialRAMPercentage=25");

    /** Both forks warm up side by side, on any core. The one that is started first also has the first turn. */
    static Pair measure(Workload old, Workload changed, int number, WarmUpWatch watch) {
        boolean oldFirst = number % 2 == 0;
        List<String> defaults =
                Stream.concat(HEAP.stream(), compilerOptions(number).stream()).toList();
        try (Fork first = new Fork((oldFirst ? old : changed).under(defaults));
                Fork second = new Fork((oldFirst ? changed : old).under(defaults))) {
            List<Fork> forks = List.of(first, second);
            boolean quiet = Fork.warmUpAll(forks, watch.leastSeconds(), watch.mostSeconds());
            Turns turns = Turns.take(forks, watch.secondsOfTurns());
            int oldPlace = oldFirst ? 0 : 1;
            return new Pair(
                    watch.settled(turns.ratio(1 - oldPlace, oldPlace)),
                    turns.microseconds(oldPlace),
                    turns.bytes(oldPlace),
                    turns.bytes(1 - oldPlace),
                    turns.pinned(),
                    quiet);
        }
    }

    /**
     * What HotSpot makes of a method depends on the moment at which it looks at the method's profile, and two forks of the
     * same code can differ by a tenth. Compiling in the foreground fixes that moment. It is the same for both forks and another
     * in each pair, so equal code gets equal luck, and different code is still judged over many compilations.
     */
    private static List<String> compilerOptions(int number) {
        double scaling = 1 - 0.7 * (number * GOLDEN_RATIO % 1);
        return List.of("-Xbatch", "-XX:CompileThresholdScaling=" + Cells.fixed(scaling, 3));
    }

    /** The new side's time over the old one's. */
    public double ratio() {
        return Math.exp(rounds.centre());
    }
}
