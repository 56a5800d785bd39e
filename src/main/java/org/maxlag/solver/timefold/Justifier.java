package org.maxlag.solver.timefold;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.maxlag.solver.Meter;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Problem;

/**
 * Forward-backward justification: pack a schedule against its end, latest activity first, and take the order that
 * results. Decoding that order packs it against the start again, which often closes gaps and never opens one.
 */
final class Justifier {
    private final Problem problem;
    private final Meter meter;
    private final Evaluator evaluator;
    private final int[] backwards;
    private final int[] times;
    private @Nullable Decoder mirror;

    Justifier(Evaluator evaluator, Meter meter) {
        problem = evaluator.decoder.problem;
        this.meter = meter;
        this.evaluator = evaluator;
        backwards = new int[evaluator.activityCount];
        times = new int[problem.size];
    }

    /** Rewrites the order that was just decoded. Scenarios that are not nested have no one mirror, and are left alone. There must be no choice of modes. */
    void justify(int[] order) {

        if (problem.binding.length > 1) {
            return;
        }
        int[] starts = evaluator.decoder.starts;
        int end = problem.end(starts, problem.longest);
        if (mirror == null || mirror.problem.horizon < end) {
            mirror = evaluator.decoder.mirrored(end + end / 20, meter);
            mirror.restrict(mirror.problem.horizon, Restarts.retreats(backwards.length));
        }
        reflect(starts, mirror.problem.horizon);
        Arrays.setAll(backwards, index -> order[backwards.length - 1 - index]);
        mirror.precedence.sort(backwards, backwards.length, times);
        int unplaced = mirror.decode(backwards);

        if (unplaced == 0) {
            reflect(mirror.starts, mirror.problem.horizon);
            evaluator.decoder.precedence.sort(order, backwards.length, times);
        }
    }

    /** The work since the last call, in a meter's steps. */
    long takeSteps() {
        return mirror == null ? 0 : mirror.takeSteps();
    }

    private void reflect(int[] starts, int end) {
        for (int activity = 0; activity < times.length; activity++) {
            times[activity] = end - starts[activity] - problem.longest[activity];
        }
    }
}
