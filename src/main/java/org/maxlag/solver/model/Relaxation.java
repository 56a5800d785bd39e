package org.maxlag.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.project.Activity;
import org.maxlag.project.Derived;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;
import org.maxlag.solver.Meter;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Requests;
import org.maxlag.solver.SolveRequest;

/**
 * A request, and the ordinary one that all of its schedules meet: each activity takes and needs the least of its modes, and each lag is
 * the shortest. Whatever is deduced from that holds in any modes. An ordinary request is its own relaxation.
 *
 * @param warmModes those of the warm start, or else the shortest; empty for an ordinary request
 * @param clash the activities that are known to have no schedule; if there are any, the rest means nothing
 */
public record Relaxation(
        SolveRequest request, SolveRequest relaxed, Modes modes, int[] warmModes, List<Integer> clash) {
    /** Throws {@link RefusedException} if modes are to be chosen for several scenarios. */
    public static Relaxation of(SolveRequest request, Meter meter) {
        Project project = request.project();
        if (!project.hasModes()) {
            return new Relaxation(request, request, Modes.NONE, new int[0], List.of());
        }
        if (request.scenarios().size() > 1) {
            throw new RefusedException(
                    "modes are chosen for one scenario; choose them first, and then ask about several");
        }
        Modes modes = new Modes(project, request.scenarios().get(0));
        int[] warm = request.warmModes().map(int[]::clone).orElse(modes.shortest(project.size()));
        ModeFilter filter = new ModeFilter(modes, request, warm, meter);
        List<Integer> clash = filter.run();
        if (!clash.isEmpty()) {
            return new Relaxation(request, request, modes, warm, clash);
        }
        List<Resource> renewable =
                project.resources().stream().filter(Resource::renewable).toList();
        List<Activity> least = IntStream.range(0, project.size())
                .mapToObj(index -> Derived.doneIn(
                        project.activity(index),
                        Distribution.fixed(modes.durations[index][modes.of(index)[0]]),
                        leastDemands(modes, index)))
                .toList();
        Project relaxed = Derived.project(renewable, least, modes.settle(), project.objective());
        return new Relaxation(
                request,
                Requests.about(request, relaxed, List.of(relaxed.durations(Distribution::max))),
                modes,
                warm,
                clash);
    }

    private static List<Integer> leastDemands(Modes modes, int activity) {
        int[] least = modes.demands[activity][modes.of(activity)[0]].clone();
        for (int mode : modes.of(activity)) {
            Arrays.setAll(least, resource -> Math.min(least[resource], modes.demands[activity][mode][resource]));
        }
        return Arrays.stream(least).boxed().toList();
    }
}
