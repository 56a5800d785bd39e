package org.maxlag.method.adaptive;

import java.util.Optional;
import java.util.function.Function;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Chaining;
import org.maxlag.method.MeteredSolves;
import org.maxlag.method.Outline;
import org.maxlag.method.Plan;
import org.maxlag.method.Planning;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.method.reserve.Reservations;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solution;

/** The offline step of {@link Adaptive} on a project without outages: a schedule, a safe order from it, and then a better one. */
final class OrderPlanner {
    /** Each step takes this share of what is left of the offline budget. */
    private static final double SOLVE_SHARE = 0.25;

    private static final double RISK_SHARE = 0.6;
    private static final double SIDE_SHARE = 0.15;

    private final Project project;
    private final Planning planning;
    private final Meter meter;
    private final Progress unbegun;
    private final boolean takesRisk;
    private final boolean searches;
    private final BoundFitter fitter;
    /** Each try checks the whole project, so a large one has none. */
    private final Optional<OrderSearch> search;

    /** The answer to a request for some caps. */
    private record Capped(int[] caps, Solution solution) {}

    OrderPlanner(Project project, Planning planning, Meter meter) {
        this.project = project;
        this.planning = planning;
        this.meter = meter;
        unbegun = new Progress(project.size());
        takesRisk = planning.value(Adaptive.RISK) == 1;
        fitter = new BoundFitter(project, unbegun);
        search = project.size() > Adaptive.MAX_SIZE_TO_SEARCH
                ? Optional.empty()
                : Optional.of(new OrderSearch(new SearchSpace(project, planning.seed()), unbegun, planning.seed()));
        searches = planning.value(Adaptive.SEARCH) == 1 && search.isPresent();
    }

    Plan plan() {
        Capped capped = schedule();
        if (!capped.solution.hasSchedule()) {
            return Plan.failed(capped.solution);
        }
        int[] starts = capped.solution.starts();
        PartialOrder order = PartialOrder.of(project, starts, Chaining.firstFree(project, starts, capped.caps));
        ProjectNetwork network =
                new ProjectNetwork(project, new Bounds(project.durations(Distribution::min), capped.caps), unbegun);
        return safeOrder(order, network)
                .map(first -> Adaptive.planOf(planning, improved(first)))
                .orElseGet(() -> network.failure(order.handovers()));
    }

    /** For the longest durations, or else for the likeliest caps that have one. */
    private Capped schedule() {
        boolean hangsOnEnds = project.lags().stream()
                .anyMatch(lag -> lag.toAnchor() == Lag.Anchor.END
                        && !project.activity(lag.to()).duration().isFixed());
        int[] longest = project.durations(Distribution::max);
        MeteredSolves solves = new MeteredSolves(planning, meter);
        Solution solution = solves.solve(project, longest, hangsOnEnds ? SIDE_SHARE : searches ? SOLVE_SHARE : 1);
        if (solution.status() == Solution.Status.UNKNOWN) {
            solution = solves.solve(project, longest, takesRisk ? 0.5 : 1);
        }
        if (solution.hasSchedule() || !takesRisk) {
            return new Capped(longest, solution);
        }
        LeastRisk least = new LeastRisk(project, planning, meter.share(RISK_SHARE));
        return new Capped(
                least.caps,
                solves.solve(
                        project,
                        least.caps,
                        searches ? SOLVE_SHARE : 1,
                        request -> request.withWarmStart(least.starts)));
    }

    /** The order as it is, or one from reservations, or else one under narrower bounds. */
    private Optional<Candidate> safeOrder(PartialOrder order, ProjectNetwork network) {
        return Candidate.of(order, network)
                // Only a lag that hangs on an end can make short durations unsafe.
                .or(() -> network.isCertain ? reserved(Reservations::certain) : Optional.empty())
                .or(() -> leastRisky(order, network.bounds).filter(found -> takesRisk || found.isCertain()));
    }

    /** Narrowing takes a check of the whole project for each cycle, while reservations look at one part at a time. */
    private Optional<Candidate> leastRisky(PartialOrder order, Bounds bounds) {
        Optional<Candidate> byParts = takesRisk && project.size() > Adaptive.MAX_SIZE_TO_REPLAN
                ? reserved(Reservations::likeliest)
                : Optional.empty();
        Meter share = meter.share(RISK_SHARE);
        return fitter.safer(
                byParts,
                search.map(own -> own.leastRisky(order, bounds, share))
                        .orElseGet(() -> fitter.fit(order, bounds, share)));
    }

    private Optional<Candidate> reserved(Function<Reservations, Optional<Outline>> kind) {
        return kind.apply(new Reservations(project, planning, meter.share(searches ? RISK_SHARE : 1 - SIDE_SHARE)))
                .flatMap(outline -> Candidate.of(project, outline));
    }

    private Candidate improved(Candidate first) {
        Candidate widened = fitter.widen(first, meter.share(SIDE_SHARE));
        if (!searches) {
            return widened;
        }
        Candidate consulted = search.orElseThrow().consult(widened, planning, meter.share(SIDE_SHARE));
        return fitter.widen(
                search.orElseThrow().improve(consulted, meter.share(1 - SIDE_SHARE), OrderSearch.Effort.OFFLINE),
                meter);
    }
}
