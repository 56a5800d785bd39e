package org.maxlag.solver.timefold;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Presolve;

/**
 * Decodes and scores orders. An order lists the movable activities; with waivers the scenarios follow, numbered from
 * {@code problem.size}, and the first of them are the waived ones.
 */
final class Evaluator {
    final Decoder decoder;
    final int activityCount;

    private final Presolve presolve;
    private final Problem problem;
    private final boolean[] waived;
    private final boolean[] wanted;

    Evaluator(Presolve presolve) {
        this.presolve = presolve;
        problem = presolve.problem;
        decoder = presolve.decoder();
        activityCount = decoder.movable.length;
        waived = new boolean[problem.durations.length];
        wanted = new boolean[waived.length];
    }

    /** A full order from one of the activities and one of the scenarios. */
    int[] withWaivers(int[] activities, int[] scenarios) {
        IntStream tail = Arrays.stream(scenarios).map(scenario -> problem.size + scenario);
        return problem.waivers == 0
                ? activities
                : IntStream.concat(Arrays.stream(activities), tail).toArray();
    }

    /** The number of activities that the order leaves unplaced. A schedule is offered to the presolve. */
    int decode(int[] order) {
        if (problem.waivers > 0) {
            Arrays.fill(wanted, false);
            for (int index = 0; index < problem.waivers; index++) {
                wanted[order[activityCount + index] - problem.size] = true;
            }
            if (!Arrays.equals(wanted, waived)) {
                System.arraycopy(wanted, 0, waived, 0, waived.length);
                decoder.waive(waived);
            }
        }
        int unplaced = decoder.decode(order);
        long steps = decoder.takeSteps();
        presolve.meter.charge(steps);
        if (unplaced == 0 && steps > 0) {
            presolve.offer(decoder.starts);
        }
        return unplaced;
    }

    /** The cost of the schedule just decoded. */
    long cost() {
        return problem.cost(decoder.starts);
    }
}
