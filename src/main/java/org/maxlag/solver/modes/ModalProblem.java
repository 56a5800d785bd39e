package org.maxlag.solver.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.maxlag.graph.LongestPaths;
import org.maxlag.graph.Sorting;
import org.maxlag.packing.Skyline;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Meter;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.model.Horizon;

/** A request with modes, in plain arrays. An <em>option</em> is one mode of one activity, numbered as in a scenario. */
public final class ModalProblem {
    /** In a link: no lag holds between these two modes. */
    static final int NONE = LongestPaths.NONE;

    /** In options. */
    private static final int ALWAYS_AFFORDABLE = 1000;

    /** All lags from one activity to another, as the least distance between their starts for each pair of modes. */
    record Link(int from, int to, int[][] gaps) {}

    /** Units of one resource that are away. */
    record Away(int from, int length, int[] demands) {}

    public final int size;
    /** By activity, the options that are left, the shortest first. */
    public final int[][] options;
    /** By option. */
    public final int[] durations;

    /** By activity: the number of its first option. */
    final int[] first;
    /** By option, and by renewable resource or by budget. */
    final int[][] demands;

    final int[][] costs;
    final int[] capacities;
    final int[] budgets;
    final int[] release;
    final int[] latestStart;
    /** The latest end, which is the horizon if there is no other. */
    final int[] deadline;

    final int horizon;
    final List<Away> outages = new ArrayList<>();
    /** By activity. A link from one to itself is in both. */
    final List<List<Link>> linksFrom;

    final List<List<Link>> linksInto;

    ModalProblem(SolveRequest request) {
        Project project = request.project();
        size = project.size();
        durations = request.scenarios().get(0);
        first = new int[size + 1];
        IntStream.range(0, size)
                .forEach(activity -> first[activity + 1] =
                        first[activity] + project.activity(activity).modeCount());
        options = IntStream.range(0, size)
                .mapToObj(activity -> Sorting.sortedBy(
                        IntStream.range(first[activity], first[activity + 1]).toArray(), durations))
                .toArray(int[][]::new);
        demands = amounts(project, true);
        costs = amounts(project, false);
        List<Resource> renewable =
                project.resources().stream().filter(Resource::renewable).toList();
        capacities = renewable.stream().mapToInt(Resource::capacity).toArray();
        budgets = project.resources().stream()
                .filter(resource -> !resource.renewable())
                .mapToInt(Resource::capacity)
                .toArray();
        addOutages(new Skyline(renewable).asOutages(0, Skyline.NEVER));
        int[] fixed = request.fixedStarts();
        release = IntStream.range(0, size)
                .map(activity -> Math.max(
                        project.activity(activity).release(),
                        fixed[activity] == SolveRequest.FREE ? request.earliest() : fixed[activity]))
                .toArray();
        linksFrom = Stream.<List<Link>>generate(ArrayList::new).limit(size).toList();
        linksInto = Stream.<List<Link>>generate(ArrayList::new).limit(size).toList();
        LongObjectHashMap<Link> links = new LongObjectHashMap<>();
        project.lags()
                .forEach(lag -> add(
                        lag,
                        links.getIfAbsentPut(
                                (long) lag.from() * size + lag.to(), () -> newLink(lag.from(), lag.to()))));
        horizon = horizon(request);
        latestStart = Arrays.stream(fixed)
                .map(start -> start == SolveRequest.FREE ? horizon : start)
                .toArray();
        deadline = project.activities().stream()
                .mapToInt(activity -> Math.min(horizon, activity.deadline()))
                .toArray();
    }

    private static int[][] amounts(Project project, boolean renewable) {
        int[] kept = IntStream.range(0, project.resources().size())
                .filter(resource -> project.resources().get(resource).renewable() == renewable)
                .toArray();
        return project.activities().stream()
                .flatMap(activity -> IntStream.range(0, activity.modeCount()).mapToObj(activity::mode))
                .map(mode -> Arrays.stream(kept).map(mode.demands()::get).toArray())
                .toArray(int[][]::new);
    }

    private void addOutages(List<Resource> resources) {
        for (int resource = 0; resource < capacities.length; resource++) {
            for (Resource.Outage outage : resources.get(resource).outages()) {
                outages.add(new Away(outage.from(), outage.to() - outage.from(), new int[capacities.length]));
                outages.get(outages.size() - 1).demands[resource] = outage.units();
            }
        }
    }

    private Link newLink(int from, int to) {
        Link link = new Link(from, to, new int[first[from + 1] - first[from]][first[to + 1] - first[to]]);
        Arrays.stream(link.gaps).forEach(row -> Arrays.fill(row, NONE));
        linksFrom.get(from).add(link);
        linksInto.get(to).add(link);
        return link;
    }

    private void add(Lag lag, Link link) {
        for (int mode = 0; mode < link.gaps.length; mode++) {
            int[] row = link.gaps[mode];
            for (int other = 0; other < row.length; other++) {
                int gap = lag.minimum()
                        + (lag.fromAnchor() == Lag.Anchor.END ? durations[first[link.from] + mode] : 0)
                        - (lag.toAnchor() == Lag.Anchor.END ? durations[first[link.to] + other] : 0);
                row[other] = lag.appliesTo(mode, other) ? Math.max(row[other], gap) : row[other];
            }
        }
    }

    /** In a schedule with no needless wait, a longest path leaves each activity once, by a lag or by its duration. */
    private int horizon(SolveRequest request) {
        long sum = IntStream.concat(Arrays.stream(release), outages.stream().mapToInt(away -> away.from + away.length))
                .max()
                .orElseThrow();
        for (int activity = 0; activity < size; activity++) {
            sum += IntStream.concat(
                            Arrays.stream(options[activity]).map(option -> durations[option]),
                            linksFrom.get(activity).stream()
                                    .flatMap(link -> Arrays.stream(link.gaps))
                                    .flatMapToInt(Arrays::stream))
                    .max()
                    .orElseThrow();
        }
        return Horizon.of(request, sum);
    }

    int gap(Link link, int fromOption, int toOption) {
        return link.gaps[fromOption - first[link.from]][toOption - first[link.to]];
    }

    /** The distance that holds whichever of the given options are chosen. */
    int leastGap(Link link, int[] fromOptions, int[] toOptions) {
        int least = Integer.MAX_VALUE;
        for (int from : fromOptions) {
            for (int to : toOptions) {
                least = Math.min(least, gap(link, from, to));
            }
        }
        return least;
    }

    /** Whether there is time for one more step of the presolve. A small problem gets them all, whatever the budget. */
    boolean affords(Meter meter) {
        return durations.length <= ALWAYS_AFFORDABLE || !meter.isSpent();
    }

    int shortest(int activity) {
        return durations[options[activity][0]];
    }

    /** By how much some options, one for each activity, pass the budgets in all. */
    public long excess(int[] chosen) {
        long excess = 0;
        for (int budget = 0; budget < budgets.length; budget++) {
            long used = 0;
            for (int option : chosen) {
                used += costs[option][budget];
            }
            excess += Math.max(0, used - budgets[budget]);
        }
        return excess;
    }

    /** The latest end. */
    public int makespan(int[] chosen, int[] starts) {
        int end = 0;
        for (int activity = 0; activity < size; activity++) {
            end = Math.max(end, starts[activity] + durations[chosen[activity]]);
        }
        return end;
    }
}
