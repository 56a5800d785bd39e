package org.maxlag.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.maxlag.experiment.SolverTrial.Moment;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;

/** Notes when a solve reports a better schedule or bound, and what it counts. It may be told on any thread. */
final class Recorder {
    /** A moment this soon after the last one, as a share of the time so far, takes that one's place. */
    private static final double RESOLUTION = 0.005;

    private final long startNanos = System.nanoTime();
    private final List<Moment> progress = new ArrayList<>();
    private final ObjectLongHashMap<Solver.Count> counts = new ObjectLongHashMap<>();
    private Moment last = Moment.NOTHING;

    SolveRequest listeningTo(SolveRequest request) {
        return request.withCounter(this::count)
                .withListener(makespan -> note(makespan, 0))
                .withBoundListener(bound -> note(Double.POSITIVE_INFINITY, bound));
    }

    double seconds() {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private synchronized void count(Solver.Count kind, long amount) {
        counts.addToValue(kind, amount);
    }

    private synchronized void note(double makespan, double bound) {
        if (makespan < last.objective() || bound > last.bound()) {
            double now = seconds();
            boolean replaces = !progress.isEmpty() && now - last.seconds() < RESOLUTION * now;
            last = new Moment(
                    replaces ? last.seconds() : now,
                    Math.min(last.objective(), makespan),
                    Math.max(last.bound(), bound));
            if (replaces) {
                progress.set(progress.size() - 1, last);
            } else {
                progress.add(last);
            }
        }
    }

    /** Only the answer has been checked, so nothing that was reported on the way counts as better. */
    synchronized List<Moment> progressUpTo(Moment answer) {
        return Stream.concat(
                        progress.stream()
                                .map(moment -> new Moment(
                                        Math.min(moment.seconds(), answer.seconds()),
                                        Math.max(moment.objective(), answer.objective()),
                                        Math.min(moment.bound(), answer.bound()))),
                        Stream.of(answer))
                .toList();
    }

    synchronized long[] counts() {
        return Stream.of(Solver.Count.values()).mapToLong(counts::get).toArray();
    }
}
