package org.maxlag.crosscheck;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.temporal.EarliestDispatcher;
import org.maxlag.temporal.RteExecutor;
import org.maxlag.temporal.Stnu;

/** Takes an executor through whole runs, event by event, and tells it of a link's end only when that happens. */
public final class Nature implements RteExecutor.Runs {
    /** Enough scenarios that the branch predictor cannot learn them. A power of two. */
    public static final int SCENARIOS = 256;

    private static final int NEVER = EarliestDispatcher.NEVER;

    private record End(int point, int time) {}

    private final RteExecutor.Events executor;
    private final List<Stnu.Link> links;
    private final Map<Integer, List<Integer>> linksFrom;
    private final int[] times;
    private final int[] order;

    public Nature(Stnu network, RteExecutor.Events executor) {
        this.executor = executor;
        links = network.links();
        linksFrom = IntStream.range(0, links.size())
                .boxed()
                .collect(Collectors.groupingBy(link -> links.get(link).activation()));
        times = new int[network.pointCount()];
        order = new int[network.pointCount()];
    }

    /** Seeded durations, by scenario and link. */
    public static int[][] scenarios(Stnu network) {
        return scenarios(network, SCENARIOS);
    }

    /** The first few of them. */
    public static int[][] scenarios(Stnu network, int count) {
        SplittableRandom random = new SplittableRandom(1);
        List<Stnu.Link> links = network.links();
        return Stream.generate(() -> links.stream()
                        .mapToInt(link -> random.nextInt(link.lower(), link.upper() + 1))
                        .toArray())
                .limit(count)
                .toArray(int[][]::new);
    }

    /** Ends early if the executor has nothing more to do. */
    @Override
    public void run(int[] durations) {
        Queue<End> ends = new PriorityQueue<>(Comparator.comparingInt(End::time));
        Arrays.fill(times, NEVER);
        executor.reset();
        for (int event = 0, now = 0; event < order.length; event++) {
            int due = executor.nextTime();
            if (due < now) {
                throw new WrongAnswer("it wants to execute a point at %d, when it is already %d", due, now);
            }
            if (!ends.isEmpty() && ends.element().time() <= due) {
                now = ends.element().time();
                order[event] = ends.remove().point();
                executor.observe(order[event], now);
            } else if (due == NEVER) {
                return;
            } else {
                now = due;
                order[event] = executor.executeNext(now);
            }
            times[order[event]] = now;
            for (int link : linksFrom.getOrDefault(order[event], List.of())) {
                ends.add(new End(links.get(link).contingent(), now + durations[link]));
            }
        }
    }

    @Override
    public int timeOf(int point) {
        return times[point];
    }

    /** The points of the latest run, as they happened. */
    public int[] order() {
        return order.clone();
    }
}
