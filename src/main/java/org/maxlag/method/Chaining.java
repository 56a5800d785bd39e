package org.maxlag.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.LongStream;
import org.eclipse.collections.api.block.procedure.primitive.IntIntProcedure;
import org.maxlag.execution.Progress;
import org.maxlag.graph.Sorting;
import org.maxlag.internal.Internal;
import org.maxlag.method.Outline.Handover;
import org.maxlag.packing.Chains;
import org.maxlag.project.Project;
import org.maxlag.temporal.Stnu;

/** Turns a schedule into a partial order that is resource-feasible whatever the durations (Policella et al., 2004). */
@Internal
public final class Chaining {
    private Chaining() {}

    /**
     * The paper's chaining: each unit of capacity is a chain, and each activity in start order joins the first chains
     * that are free. O(n² r) at worst.
     *
     * @throws IllegalArgumentException if the schedule overloads a resource
     */
    public static List<Handover> firstFree(Project project, int[] starts, int[] durations) {
        return firstFree(project, Sorting.indicesBy(starts), starts, durations, activity -> List.of());
    }

    /**
     * The same in a given start order.
     *
     * @param promised to an activity: units that it takes over even though the giver overlaps it in this schedule
     */
    public static List<Handover> firstFree(
            Project project, int[] order, int[] starts, int[] durations, IntFunction<List<Handover>> promised) {
        List<Handover> handovers = new ArrayList<>();
        for (int index = 0; index < project.resources().size(); index++) {
            int resource = index;
            Chains chains = new Chains(project.resources().get(resource).capacity());
            for (int activity : order) {
                IntPredicate isDone = holder -> starts[holder] + durations[holder] <= starts[activity];
                IntIntProcedure note =
                        (holder, units) -> handovers.add(new Handover(holder, activity, resource, units));
                int needed = durations[activity] == 0 ? 0 : project.demand(activity, resource);
                for (Handover promise : promised.apply(activity)) {
                    if (promise.resource() == resource && !isDone.test(promise.from())) {
                        needed -= chains.follow(activity, promise.units(), promise.from(), note);
                    }
                }
                if (chains.join(activity, needed, isDone, note) < needed) {
                    throw new IllegalArgumentException("the schedule overloads "
                            + project.resources().get(resource).name());
                }
            }
        }
        return handovers;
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
