package org.maxlag.execution;

import java.util.function.Supplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.maxlag.graph.MinHeap;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/** Plays nature: drives a policy through one scenario, and has the validator judge the result. */
public final class Simulator {
    /**
     * How a run went.
     *
     * @param starts the start of each activity; -1 for one that a failed run never started
     * @param failure empty for a feasible run; else the policy's cause or the kind of the violated constraint
     * @param seconds the time spent inside the policy, its construction included
     */
    public record Outcome(int[] starts, String failure, double seconds) {
        /** Whether every constraint was met. */
        public boolean isFeasible() {
            return failure.isEmpty();
        }
    }

    private Simulator() {}

    /**
     * Runs a fresh policy against the true durations.
     *
     * @throws IllegalStateException if the policy breaks its contract
     */
    public static Outcome run(Project project, Supplier<Policy> policies, int[] durations) {
        Progress progress = new Progress(project.size());
        MinHeap running = new MinHeap(project.size());
        long nanos = -System.nanoTime();
        Policy policy = policies.get();
        nanos += System.nanoTime();
        int unstarted = project.size();
        for (int time = 0; unstarted > 0; ) {
            IntArrayList ending = new IntArrayList();
            while (!running.isEmpty() && running.topKey() == time) {
                ending.add(running.pop());
            }
            int[] finished = ending.toArray();
            progress.advance(time, finished);
            nanos -= System.nanoTime();
            Decision decision = policy.decide(time, finished);
            nanos += System.nanoTime();
            if (!decision.failure().isEmpty()) {
                return new Outcome(progress.starts(), decision.failure(), nanos / 1e9);
            }
            for (int activity : progress.apply(decision).starts()) {
                running.push(time + durations[activity], activity);
                unstarted--;
            }
            time = running.isEmpty() ? decision.wakeAt() : Math.min(decision.wakeAt(), running.topKey());
            if (time == Decision.NEVER && unstarted > 0) {
                throw new IllegalStateException(
                        "the policy waits for ever with " + unstarted + " activities unstarted");
            }
        }
        int[] starts = progress.starts();
        String failure = Validator.check(project, starts, durations)
                .map(Validator.Violation::kind)
                .orElse("");
        return new Outcome(starts, failure, nanos / 1e9);
    }
}
