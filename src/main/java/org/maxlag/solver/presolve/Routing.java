package org.maxlag.solver.presolve;

import java.util.List;
import java.util.function.Consumer;
import org.maxlag.packing.Skyline;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.blocks.BlockSearch;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;

/**
 * Chooses how a request is solved. The backends work on the distances between all activities, which a large project has no
 * room or time for. That goes to the {@link BlockSearch} first, and if it is very large, to that alone.
 */
final class Routing {

    /** Beyond this, a backend does not catch up with the blocks of a plant. */
    private static final int MAX_PLANT_FOR_BACKEND = 1_100;

    private static final double PLANT_SHARE = 0.5;
    /** The work that the first schedules of all small cycle structures may take beyond the budget, and more for each activity. */
    private static final double STRUCTURE_WORK = 1;

    private static final double STRUCTURE_WORK_PER_ACTIVITY = 1e-4;

    private Routing() {}

    static Solution solve(SolveRequest request, Consumer<Presolve> backend) {
        Meter meter = request.budget().start();
        Project project = request.project();
        List<Resource> resources = project.hasOutages() ? outagesBefore(project, Skyline.NEVER) : List.of();
        int size = sizeWith(project, resources);
        if (size <= Problem.ALWAYS_AFFORDABLE) {
            return Presolve.solve(request, resources, meter, backend);
        }
        Meter grace =
                Budget.work(STRUCTURE_WORK + STRUCTURE_WORK_PER_ACTIVITY * size).start();
        BlockSearch blocks = new BlockSearch(request, part -> scheduleAlone(part, meter, grace));
        if (!blocks.isPlant() && size == project.size() && size <= Distances.MAX_SIZE) {
            return Presolve.solve(request, resources, meter, backend);
        }
        boolean alone = project.size() > (blocks.isPlant() ? MAX_PLANT_FOR_BACKEND : Distances.MAX_SIZE);
        Solution packed = blocks.run(meter.share(alone ? 1 : blocks.isPlant() ? PLANT_SHARE : 0));
        if (packed.hasSchedule() && request.scenarios().size() == 1) {
            // No better schedule meets a later outage.
            resources = outagesBefore(project, (int) packed.makespan());
        }
        boolean isDone =
                packed.hasSchedule() && (alone || meter.isSpent() || packed.status() == Solution.Status.OPTIMAL);
        if (isDone
                || packed.status() == Solution.Status.INFEASIBLE
                || sizeWith(project, resources) > Distances.MAX_SIZE) {
            return packed;
        }
        Solution searched = Presolve.solve(
                packed.hasSchedule() ? request.withWarmStart(packed.starts()) : request, resources, meter, backend);
        return searched.hasSchedule()
                ? Solution.of(
                        searched.starts(), searched.makespan(), Math.max(searched.lowerBound(), packed.lowerBound()))
                : searched;
    }

    private static List<Resource> outagesBefore(Project project, int time) {
        return new Skyline(project.resources()).asOutages(0, time);
    }

    private static int sizeWith(Project project, List<Resource> resources) {
        return project.size()
                + resources.stream()
                        .mapToInt(resource -> resource.outages().size())
                        .sum();
    }

    /** Any schedule of one cycle structure, or the proof that it has none. A small one is worth waiting for. */
    private static Solution scheduleAlone(Project part, Meter whole, Meter grace) {
        if (part.size() > Distances.MAX_SIZE) {
            throw new RefusedException("maximal lags tie %d activities into one cycle structure, and the limit is %d"
                    .formatted(part.size(), Distances.MAX_SIZE));
        }
        Meter meter = (part.size() <= BlockSearch.MAX_PLANT_PART && !grace.isSpent() ? grace : whole).share(1);
        return Presolve.solve(
                SolveRequest.of(part, part.durations(Distribution::max), meter.remaining()),
                List.of(),
                meter,
                unused -> {});
    }
}
