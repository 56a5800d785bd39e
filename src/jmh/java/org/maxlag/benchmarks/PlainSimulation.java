package org.maxlag.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.maxlag.method.PriorityList;
import org.maxlag.method.lookahead.Simulation;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;

/** The plain twin of {@link Simulation}: the same policy with collections and streams, for a project without set-up times in which nothing is at stake. */
public final class PlainSimulation {
    private final Project project;
    private final int[] durations;
    private final int[] starts;
    private final Map<Integer, List<Lag>> lagsInto;
    private final List<Integer> running = new ArrayList<>();
    private final BitSet finished = new BitSet();
    private int now;

    private PlainSimulation(Project project, int[] durations) {
        this.project = project;
        this.durations = durations;
        starts = new int[project.size()];
        Arrays.fill(starts, -1);
        lagsInto = project.lags().stream().collect(Collectors.groupingBy(Lag::to));
    }

    public static int[] starts(Project project, PriorityList priorities, int[] durations) {
        PlainSimulation run = new PlainSimulation(project, durations);
        List<Integer> waiting =
                new ArrayList<>(IntStream.range(0, project.size()).boxed().toList());
        waiting.sort(Comparator.comparingInt(activity -> priorities.places()[activity]));
        while (!waiting.isEmpty()) {
            int reach = priorities.leeway() + PriorityList.STEP * (project.size() - waiting.size());
            OptionalInt event = run.nextEvent(waiting);
            Optional<Integer> next = waiting.stream()
                    .takeWhile(activity -> priorities.places()[activity] <= reach || event.isEmpty())
                    .filter(activity -> run.readyAt(activity) <= run.now && run.fits(activity))
                    .findFirst();
            if (next.isPresent()) {
                run.starts[next.get()] = run.now;
                run.running.add(next.get());
                waiting.remove(next.get());
            } else {
                run.now = event.orElseThrow();
                run.running.stream()
                        .filter(activity -> run.end(activity) == run.now)
                        .forEach(run.finished::set);
                run.running.removeIf(run.finished::get);
            }
        }
        return run.starts;
    }

    private OptionalInt nextEvent(List<Integer> waiting) {
        return IntStream.concat(
                        running.stream().mapToInt(this::end),
                        waiting.stream().mapToInt(this::readyAt).filter(time -> time > now && time < Integer.MAX_VALUE))
                .min();
    }

    private int end(int activity) {
        return starts[activity] + durations[activity];
    }

    private int readyAt(int activity) {
        int time = project.activity(activity).release();
        for (Lag lag : lagsInto.getOrDefault(activity, List.of())) {
            boolean fromEnd = lag.fromAnchor() == Lag.Anchor.END;
            if (fromEnd ? !finished.get(lag.from()) : starts[lag.from()] < 0) {
                return Integer.MAX_VALUE;
            }
            time = Math.max(time, (fromEnd ? end(lag.from()) : starts[lag.from()]) + lag.minimum());
        }
        return time;
    }

    private boolean fits(int activity) {
        return IntStream.range(0, project.resources().size())
                .allMatch(resource -> demand(activity, resource)
                                + running.stream()
                                        .mapToLong(other -> demand(other, resource))
                                        .sum()
                        <= project.resources().get(resource).capacity());
    }

    private int demand(int activity, int resource) {
        return project.activity(activity).duration().max() == 0 ? 0 : project.demand(activity, resource);
    }
}
