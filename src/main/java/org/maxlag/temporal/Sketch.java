package org.maxlag.temporal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A network while it is being generated, with the range of times at which a hidden strategy executes each point. That strategy keeps
 * to a timetable, except that a reaction follows its link's end at a fixed distance.
 */
final class Sketch {
    private static final int MAX_SPREAD = 20;

    final StnuBuilder network = Stnu.builder();
    final Random random;
    private final IntArrayList earliest = IntArrayList.newListWith(0);
    private final IntArrayList latest = IntArrayList.newListWith(0);
    private final List<Stnu.Link> links = new ArrayList<>();

    /** The link whose end a shallow failure lies at. */
    int chosenLink;

    Sketch(Random random) {
        this.random = random;
        network.point("Z");
    }

    /** Besides the origin. */
    int points() {
        return latest.size() - 1;
    }

    int earliest(int point) {
        return earliest.get(point);
    }

    int latest(int point) {
        return latest.get(point);
    }

    private int add(String name, int from, int to) {
        earliest.add(from);
        latest.add(to);
        return network.point(name);
    }

    /** A point of the timetable. */
    int fixed(String kind, int time) {
        return add(kind + (points() + 1), time, time);
    }

    /** A point that has to come from {@code least} to {@code most} after another. */
    int reaction(int cause, int least, int most) {
        int point = add("F" + (points() + 1), earliest(cause) + least, latest(cause) + least);
        network.edge(point, cause, -least).edge(cause, point, most);
        return point;
    }

    /** The bounds of a link. */
    int[] drawBounds() {
        int lower = 1 + random.nextInt(MAX_SPREAD);
        return new int[] {lower, lower + 1 + random.nextInt(MAX_SPREAD)};
    }

    /** Gives the link's end. */
    int link(int start, int[] bounds) {
        int end = add("C" + start, earliest(start) + bounds[0], latest(start) + bounds[1]);
        network.link(start, end, bounds[0], bounds[1]);
        links.add(new Stnu.Link(start, end, bounds[0], bounds[1]));
        return end;
    }

    /** Has the second point come from {@code least} to {@code most} after the first, or within more if the strategy needs that. */
    void window(int first, int second, int least, int most) {
        network.edge(second, first, -Math.min(least, earliest(second) - latest(first)));
        network.edge(first, second, Math.max(most, latest(second) - earliest(first)));
    }

    /**
     * Adds a herald, a point that has to precede a link's end and so cannot wait for it. At depth 0 it has to come just before that
     * end. Otherwise a chain of further links follows the first link, and has to end one unit too soon after the herald.
     */
    void spoil(int depth) {
        Stnu.Link link = links.get(depth == 0 ? chosenLink : 0);
        int end = link.contingent();
        int span = link.upper() - link.lower();
        for (int step = 0; step < depth; step++) {
            int[] bounds = drawBounds();
            end = link(reaction(end, 0, 0), bounds);
            span += bounds[1];
        }
        int herald = network.point("H");
        network.edge(herald, end, depth == 0 ? 1 : span).edge(link.contingent(), herald, -1);
    }
}
