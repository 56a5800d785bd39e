package org.maxlag.solver.timefold;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Problem;

/**
 * Decodes orders. An order lists the movable activities, none before one that has to precede it. With waivers the scenarios follow,
 * the waived ones first. Then each activity that has a choice lists its modes, the chosen one first. Activities and modes have the
 * numbers of their rows, and scenarios the next ones. What is kept between calls only saves work: the result depends on the order alone.
 */
final class Evaluator {
    final Decoder decoder;
    final int activityCount;

    /** The number of items in an order, and of those that are modes. */
    final int length;

    final int modeCount;

    /** An order that is known to be well formed, and so needs no check. */
    final int[] wellFormed;

    private final Problem problem;
    private final int firstScenario;
    private final int[] everyItem;

    /** By item, where its kind begins in an order. The modes of each activity are a kind. */
    private final int[] sectionOf;

    private final int[] read;
    private final int[] modes;
    private final boolean[] waived;
    private final boolean[] wanted;

    Evaluator(Decoder decoder) {
        this.decoder = decoder;
        problem = decoder.problem;
        activityCount = decoder.movable.length;
        firstScenario = problem.demands.length;
        modes = problem.modes.shortest(problem.size);
        modeCount = Arrays.stream(problem.modes.choosers())
                .map(activity -> problem.modes.of(activity).length)
                .sum();
        length = activityCount + (problem.waivers > 0 ? problem.durations.length : 0) + modeCount;
        sectionOf = new int[firstScenario + problem.durations.length];
        Arrays.fill(sectionOf, firstScenario, sectionOf.length, activityCount);
        int section = length - modeCount;
        for (int activity : problem.modes.choosers()) {
            for (int mode : problem.modes.of(activity)) {
                sectionOf[problem.row(activity, mode)] = section;
            }
            section += problem.modes.of(activity).length;
        }
        everyItem = orderOf(decoder.movable, problem.scenariosByWork(), modes);
        wellFormed = everyItem.clone();
        read = new int[length];
        waived = new boolean[problem.durations.length];
        wanted = new boolean[waived.length];
    }

    /** The numbers of items lie below this. */
    int itemLimit() {
        return sectionOf.length;
    }

    /** A full order from one of the activities, one of the scenarios, and a choice of modes. */
    int[] orderOf(int[] activities, int[] scenarios, int[] chosen) {
        int[] order = Arrays.copyOf(activities, length);
        for (int index = 0; problem.waivers > 0 && index < scenarios.length; index++) {
            order[activityCount + index] = firstScenario + scenarios[index];
        }
        Arrays.stream(problem.modes.choosers()).forEach(activity -> choose(order, activity, chosen[activity]));
        return order;
    }

    /** Where the items end that are of one kind with that at an index. */
    int endOfKind(int[] order, int index) {
        int end = Math.max(index, activityCount);
        while (end < length && sectionOf[order[end]] == sectionOf[order[index]]) {
            end++;
        }
        return end;
    }

    private int sectionOfModes(int activity) {
        return sectionOf[problem.row(activity, problem.modes.of(activity)[0])];
    }

    /** Lists an activity's modes with this one first. */
    void choose(int[] order, int activity, int chosen) {
        int index = sectionOfModes(activity);
        order[index] = problem.row(activity, chosen);
        for (int mode : problem.modes.of(activity)) {
            if (mode != chosen) {
                order[++index] = problem.row(activity, mode);
            }
        }
    }

    /** The modes that an order chooses, until the next call. */
    int[] modesOf(int[] order) {
        for (int activity : problem.modes.choosers()) {
            modes[activity] = order[sectionOfModes(activity)] - problem.row(activity, 0);
        }
        return modes;
    }

    /**
     * The order that any arrangement of the items stands for, until the next call. Timefold's own moves know no precedence, and its
     * ruin-and-recreate scores lists that lack some items.
     */
    int[] orderOf(Domain.Sequence sequence) {
        if (sequence.items.size() == length && Arrays.equals(sequence.numbers(read), wellFormed)) {
            return read;
        }
        int[] order = Sorting.sortedBy(
                IntStream.concat(sequence.items.stream().mapToInt(Domain.Item::number), Arrays.stream(everyItem))
                        .distinct()
                        .toArray(),
                sectionOf);
        decoder.precedence.mend(order, activityCount);
        return order;
    }

    /** 0 if the order gives a schedule. Otherwise the activities that it leaves unplaced, or more if it passes the non-renewable resources. */
    long decode(int[] order) {
        if (problem.waivers > 0) {
            Arrays.fill(wanted, false);
            for (int index = 0; index < problem.waivers; index++) {
                wanted[order[activityCount + index] - firstScenario] = true;
            }
            if (!Arrays.equals(wanted, waived)) {
                System.arraycopy(wanted, 0, waived, 0, waived.length);
                decoder.waive(waived);
            }
        }
        long excess = problem.modes.excess(modesOf(order));
        if (excess > 0) {
            return problem.size + excess;
        }
        for (int activity : problem.modes.choosers()) {
            decoder.choose(activity, modes[activity]);
        }
        return decoder.decode(order);
    }
}
