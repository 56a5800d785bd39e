package org.maxlag.method.adaptive;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.maxlag.graph.Sorting;
import org.maxlag.method.Outline.Handover;
import org.maxlag.project.Project;

/**
 * A flow of resource units from activity to activity. What an activity is not handed, it takes from the units that
 * nobody holds.
 *
 * @param sequence all activities, each after those that hand it something
 * @param received by activity, the handovers to it
 */
record PartialOrder(int[] sequence, List<List<Handover>> received) {
    static PartialOrder of(Project project, int[] starts, List<Handover> handovers) {
        List<List<Handover>> received = Stream.<List<Handover>>generate(ArrayList::new)
                .limit(project.size())
                .toList();
        handovers.forEach(handover -> received.get(handover.to()).add(handover));
        return new PartialOrder(Sorting.indicesBy(starts), received);
    }

    List<Handover> handovers() {
        List<Handover> all = new ArrayList<>(4 * sequence.length);
        received.forEach(all::addAll);
        return all;
    }

    /**
     * The order of the members that have not finished, by their numbers in the rolling horizon. Each unit that came to one of them from another by
     * way of other activities now comes directly. So it asks nothing that this order does not.
     *
     * @param places where each activity stands in the sequence
     */
    PartialOrder among(RollingHorizon view, int[] places) {
        int size = view.members.length;
        IntPredicate isOpen = member -> member >= 0 && !view.progress.hasFinished(member);
        List<List<Handover>> own = new ArrayList<>(Collections.nCopies(size, List.of()));
        IntObjectHashMap<List<Handover>> passing = new IntObjectHashMap<>();
        int[] span = IntStream.range(0, size)
                .filter(isOpen)
                .map(member -> places[view.members[member]])
                .sorted()
                .toArray();
        for (int place = span.length == 0 ? sequence.length : span[0];
                place < sequence.length && place <= span[span.length - 1];
                place++) {
            int member = view.memberOf(sequence[place]);
            List<Handover> taken = new ArrayList<>();
            for (Handover handover : received.get(sequence[place])) {
                int giver = view.memberOf(handover.from());
                if (isOpen.test(giver)) {
                    taken.add(new Handover(giver, member, handover.resource(), handover.units()));
                } else {
                    passOn(passing.getIfAbsent(handover.from(), List::of), handover, member, taken);
                }
            }
            if (isOpen.test(member)) {
                own.set(member, taken);
            } else {
                passing.put(sequence[place], taken);
            }
        }
        return new PartialOrder(Sorting.indicesBy(Sorting.gather(places, view.members)), own);
    }

    /** Takes as much of a handover as it can from what its giver has had from members. */
    private static void passOn(List<Handover> stock, Handover handover, int receiver, List<Handover> taken) {
        for (int index = 0, wanted = handover.units(); index < stock.size() && wanted > 0; index++) {
            Handover had = stock.get(index);
            int units = had.resource() == handover.resource() ? Math.min(wanted, had.units()) : 0;
            if (units > 0) {
                taken.add(new Handover(had.from(), receiver, had.resource(), units));
                stock.set(index, new Handover(had.from(), had.to(), had.resource(), had.units() - units));
                wanted -= units;
            }
        }
    }
}
