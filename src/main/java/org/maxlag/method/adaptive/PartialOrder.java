package org.maxlag.method.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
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
}
