package org.maxlag.solver;

import java.util.stream.IntStream;
import org.maxlag.project.Lag;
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

    private void tryFrom(int activity) {
        if (activity == starts.length) {
            best = isFeasible(request, starts) ? Math.min(best, meanMakespan(request, starts)) : best;
            return;
        }
        int fixed = request.fixedStarts()[activity];
        for (int start = fixed < 0 ? request.earliest() : fixed;
                start <= (fixed < 0 ? horizon : fixed) && start < best;
                start++) {
            starts[activity] = start;
            if (request.project().lags().stream()
                    .allMatch(lag -> Math.max(lag.from(), lag.to()) != activity || holds(request, lag, starts))) {
                tryFrom(activity + 1);
            }
        }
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
            if (!kind.isEmpty() && (!kind.equals("capacity") || ++waived > request.waivers())) {
                return false;
            }
        }
        int[] fixed = request.fixedStarts();
        return IntStream.range(0, starts.length)
                .allMatch(index ->
                        fixed[index] < 0 ? starts[index] >= request.earliest() : starts[index] == fixed[index]);
    }

    static double meanMakespan(SolveRequest request, int[] starts) {
        return (double) request.scenarios().stream()
                        .mapToInt(durations -> Validator.makespan(starts, durations))
                        .sum()
                / request.scenarios().size();
    }
}
