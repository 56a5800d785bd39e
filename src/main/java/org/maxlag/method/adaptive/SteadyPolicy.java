package org.maxlag.method.adaptive;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.maxlag.execution.Decision;
import org.maxlag.execution.Policy;
import org.maxlag.execution.Progress;
import org.maxlag.graph.MinHeap;
import org.maxlag.method.OrderDriven;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.method.Replanning;
import org.maxlag.project.Project;
import org.maxlag.temporal.Dispatchable;

/**
 * For a project that is too large to check again at every event. It dispatches the planned order, at a cost that depends
 * only on an activity's neighbours. As soon as the run leaves what that order copes with, reservations take over.
 */
final class SteadyPolicy implements Replanning, OrderDriven {
    private final Candidate plan;
    private final Progress progress;
    private final Policy dispatch;
    /** The activities that have started, by when they reach their caps. */
    private final MinHeap running = new MinHeap(16);

    private @Nullable Replanning successor;
    private int dueAt;

    SteadyPolicy(Candidate plan) {
        this.plan = plan;
        progress = new Progress(plan.network().project.size());
        dispatch = plan.network().policy(plan.form());
    }

    @Override
    public ProjectNetwork network() {
        return plan.network();
    }

    @Override
    public Dispatchable form() {
        return plan.form();
    }

    @Override
    public Replanning informed(Project project, Progress happened) {
        return successor == null ? plan.handedOver(project, happened) : successor.informed(project, happened);
    }

    @Override
    public OptionalDouble guarantee(Progress reported) {
        return successor == null
                ? OptionalDouble.of(plan.bounds().guarantee(plan.network().project, reported))
                : successor.guarantee(reported);
    }

    @Override
    public Decision decide(int time, int[] finished) {
        if (successor == null) {
            progress.advance(time, finished);
            if (plan.isLeft(progress, finished, dueAt, nextOverrun())) {
                successor = informed(plan.network().project, progress);
            }
        }
        if (successor != null) {
            return successor.decide(time, finished);
        }
        Decision decision = progress.apply(dispatch.decide(time, finished));
        Arrays.stream(decision.starts())
                .forEach(activity ->
                        running.push(time + Math.max(1, plan.bounds().caps()[activity]), activity));
        dueAt = decision.wakeAt();
        return Decision.start(decision.starts(), Math.min(dueAt, nextOverrun()));
    }

    private int nextOverrun() {
        while (!running.isEmpty() && progress.hasFinished(running.topItem())) {
            running.pop();
        }
        return running.isEmpty() ? Decision.NEVER : running.topKey();
    }
}
