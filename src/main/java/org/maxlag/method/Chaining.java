package org.maxlag.method;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Sorting;
import org.maxlag.method.Outline.Handover;
import org.maxlag.project.Project;
import org.maxlag.temporal.Stnu;

/** Turns a schedule into a partial order that is resource-feasible whatever the durations (Policella et al., 2004). */
public final class Chaining {
    private Chaining() {}

    /**
     * The paper's chaining: each unit of capacity is a chain, and each activity in start order joins the first chains
     * that are free. O(n² r) at worst.
     *
     * @throws IllegalArgumentException if the schedule overloads a resource
     */
    public static List<Handover> firstFree(Project project, int[] starts, int[] durations) {
        return Chains.firstFree(project, Sorting.indicesBy(starts), starts, durations, activity -> List.of());
    }

    /** Whether the handovers account for every unit: none is passed on twice, and no more are drawn fresh than exist. */
    public static boolean isComplete(Project project, List<Handover> handovers) {
        for (int resource = 0; resource < project.resources().size(); resource++) {
            long[] toReceive = new long[project.size()];
            for (int activity = 0; activity < toReceive.length; activity++) {
                toReceive[activity] = Demands.of(project, activity, resource);
            }
            long[] toGive = toReceive.clone();
            for (Handover handover : handovers) {
                toReceive[handover.to()] -= handover.resource() == resource ? handover.units() : 0;
                toGive[handover.from()] -= handover.resource() == resource ? handover.units() : 0;
            }
            if (LongStream.concat(Arrays.stream(toReceive), Arrays.stream(toGive))
                            .anyMatch(units -> units < 0)
                    || Arrays.stream(toReceive).sum()
                            > project.resources().get(resource).capacity()) {
                return false;
            }
        }
        return true;
    }

    /** The STNU of a partial order, with the points {@code S<i>} and {@code F<i>} for activity number i. */
    public static Stnu network(Project project, List<Handover> handovers) {
        return new ProjectNetwork(project, Bounds.full(project), new Progress(project.size())).with(handovers);
    }
}
