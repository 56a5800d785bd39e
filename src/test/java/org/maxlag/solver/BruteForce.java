package org.maxlag.solver;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import org.maxlag.project.Activity;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.project.Validator;

/** The optimum of a tiny request, by trying every vector of starts. */
final class BruteForce {
    private final SolveRequest request;
    private final int[] starts;
    private final int horizon;
    private double best = Double.POSITIVE_INFINITY;

    private BruteForce(SolveRequest request, int horizon) {
        this.request = request;
        this.horizon = horizon;
        starts = new int[request.project().size()];
    }

    /** Infinite if there is no schedule that starts everything by the horizon. */
    static double optimum(SolveRequest request, int horizon) {
        BruteForce search = new BruteForce(request, horizon);
        search.tryFrom(0);
        return search.best;
    }

    /** The same over all choices of modes, in a project without budgets. */
    static double optimumInAnyModes(SolveRequest request, int horizon) {
        Project project = request.project();
        double best = Double.POSITIVE_INFINITY;
        int choices =
                project.activities().stream().mapToInt(Activity::modeCount).reduce(1, Math::multiplyExact);
        for (int choice = 0; choice < choices; choice++) {
            int[] modes = new int[project.size()];
            for (int activity = 0, rest = choice;
                    activity < modes.length;
                    rest /= project.activity(activity++).modeCount()) {
                modes[activity] = rest % project.activity(activity).modeCount();
            }
            BruteForce search = new BruteForce(request.in(modes), horizon);
            search.best = best;
            search.tryFrom(0);
            best = search.best;
        }
        return best;
    }

    private void tryFrom(int activity) {
        if (activity == starts.length) {
            best = isFeasible(request, starts) ? Math.min(best, meanObjective(request, starts)) : best;
            return;
        }
        int fixed = request.fixedStarts()[activity];
        for (int start = fixed < 0 ? request.earliest() : fixed;
                start <= (fixed < 0 ? horizon : fixed)
                        && (start < best || !request.project().objective().isMakespan());
                start++) {
            starts[activity] = start;
            if (!keepsDates(activity)) {
                continue;
            }
            if (request.project().lags().stream()
                            .allMatch(lag -> Math.max(lag.from(), lag.to()) != activity || holds(request, lag, starts))
                    && mayBeBetter(activity + 1)) {
                tryFrom(activity + 1);
            }
        }
    }

    /** Whether the first so many activities leave a chance: not too late, and overloading no more scenarios than may be. */
    private boolean mayBeBetter(int count) {
        long ends = 0;
        int overloaded = 0;
        for (int[] durations : request.scenarios()) {
            boolean overloads = false;
            for (int activity = 0; activity < count; activity++) {

                overloads |= overloadsAt(starts[activity], durations, count);
            }
            ends += Validator.objective(request.project(), Arrays.copyOf(starts, count), durations);
            overloaded += overloads ? 1 : 0;
        }
        return overloaded <= request.waivers()
                && (double) ends / request.scenarios().size() < best;
    }

    private boolean keepsDates(int index) {
        Activity activity = request.project().activity(index);
        return starts[index] >= activity.release()
                && request.scenarios().stream()
                        .allMatch(durations -> starts[index] + durations[index] <= activity.deadline());
    }

    private boolean overloadsAt(int time, int[] durations, int count) {
        for (int resource = 0; resource < request.project().resources().size(); resource++) {
            int load = 0;
            for (int other = 0; other < count; other++) {
                load += starts[other] <= time && time < starts[other] + durations[other]
                        ? request.project().demand(other, resource)
                        : 0;
            }
            int there = request.project().resources().get(resource).capacity();
            for (Resource.Outage outage :
                    request.project().resources().get(resource).outages()) {
                there -= outage.from() <= time && time < outage.to() ? outage.units() : 0;
            }
            if (load > Math.max(0, there)) {
                return true;
            }
        }
        return false;
    }

    private static boolean holds(SolveRequest request, Lag lag, int[] starts) {
        return request.scenarios().stream()
                .allMatch(durations -> starts[lag.to()] - starts[lag.from()] >= lag.betweenStarts(durations));
    }

    static boolean isFeasible(SolveRequest request, int[] starts) {
        int waived = 0;
        for (int[] durations : request.scenarios()) {
            String kind = Validator.check(request.project(), starts, durations)
                    .map(Validator.Violation::kind)
                    .orElse("");
            if (!kind.isEmpty() && (!Set.of("capacity", "changeover").contains(kind) || ++waived > request.waivers())) {
                return false;
            }
        }
        int[] fixed = request.fixedStarts();
        return IntStream.range(0, starts.length)
                .allMatch(index ->
                        fixed[index] < 0 ? starts[index] >= request.earliest() : starts[index] == fixed[index]);
    }

    static double meanObjective(SolveRequest request, int[] starts) {
        return (double) request.scenarios().stream()
                        .mapToLong(durations -> Validator.objective(request.project(), starts, durations))
                        .sum()
                / request.scenarios().size();
    }

    static double meanMakespan(SolveRequest request, int[] starts) {
        return (double) request.scenarios().stream()
                        .mapToInt(durations -> Validator.makespan(starts, durations))
                        .sum()
                / request.scenarios().size();
    }
}
