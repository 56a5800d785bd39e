package org.maxlag.solver.timefold;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Problem;

/**
 * How hard the work of a schedule presses against its end. Most moves leave the makespan as it is, and of those, one that brings late work
 * forward makes the next gain likelier.
 */
final class Pressure {
    private final Problem problem;

    /** By row, its length times its mean share of the capacities. */
    private final double[] work;

    Pressure(Problem problem) {
        this.problem = problem;
        work = new double[problem.demands.length];
        Arrays.setAll(
                work,
                row -> problem.longest[row]
                        * IntStream.range(0, problem.capacities.length)
                                .mapToDouble(resource -> (double) problem.demands[row][resource]
                                        / Math.max(1, problem.capacities[resource]))
                                .average()
                                .orElse(0));
    }

    /** Of the decoder's schedule, from 0 to 1. Work counts by the fourth power of how far along the schedule it lies. */
    double of(Decoder decoder) {
        int[] modes = decoder.schedule().modes();
        double scale = 1.0 / Math.max(1, problem.end(decoder.starts, decoder.lengths));
        double sum = 0;
        for (int activity : decoder.movable) {
            double along = scale * (decoder.starts[activity] + decoder.lengths[activity] / 2.0);
            sum += work[problem.row(activity, modes[activity])] * along * along * along * along;
        }
        return Math.min(1, scale * sum);
    }
}
