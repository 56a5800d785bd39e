package org.maxlag.method.adaptive;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Outline;
import org.maxlag.method.ProjectNetwork;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.solver.Meter;
import org.maxlag.temporal.DcChecker;
import org.maxlag.temporal.NegativeCycle;
import org.maxlag.temporal.Verdict;

/** Fits the bounds to a partial order: as wide, by probability, as its controllability allows. Greedy, not exact. */
final class BoundFitter {
    /** A cycle's deficit is shared out in about this many pieces, whatever the time unit. */
    private static final int PIECES = 8;

    private static final int STEPS_PER_POINT = 150;

    private final Project project;
    private final Progress progress;

    BoundFitter(Project project, Progress progress) {
        this.project = project;
        this.progress = progress;
    }

    /** Raises floors, and if allowed lowers caps, along each negative cycle until none is left; empty if that fails. */
    Optional<Candidate> narrow(PartialOrder order, Bounds from, boolean lowersCaps, Meter meter) {
        List<Outline.Handover> handovers = order.handovers();
        for (Bounds bounds = from; ; ) {
            ProjectNetwork network = build(bounds, meter);
            Verdict verdict = DcChecker.fastest().check(network.with(handovers));
            if (verdict.isControllable()) {
                return Optional.of(new Candidate(order, network, verdict.dispatchable()));
            }
            bounds = network.bounds.copy();
            if (!close(verdict.cycle(), network, bounds, lowersCaps)) {
                return Optional.empty();
            }
        }
    }

    private ProjectNetwork build(Bounds bounds, Meter meter) {
        ProjectNetwork network = new ProjectNetwork(project, bounds, progress);
        meter.charge((long) STEPS_PER_POINT * network.lags.pointCount());
        return network;
    }

    /** Gives up the cheapest probability on the cycle until its length is 0; false if there is not enough to give. */
    private boolean close(NegativeCycle cycle, ProjectNetwork network, Bounds bounds, boolean lowersCaps) {
        List<NegativeCycle.Step> levers = cycle.steps().stream()
                .filter(step -> step.kind() == NegativeCycle.Kind.LOWER
                        || (lowersCaps && step.kind() == NegativeCycle.Kind.UPPER))
                .toList();
        for (long deficit = -cycle.length(); deficit > 0; ) {
            Narrowing best = null;
            for (NegativeCycle.Step step : levers) {
                boolean floor = step.kind() == NegativeCycle.Kind.LOWER;
                Narrowing option = narrowing(
                        bounds,
                        network.activityAt(floor ? step.to() : step.from()),
                        floor,
                        1 + deficit / PIECES,
                        Collections.frequency(levers, step));
                best = option.gain() > 0 && (best == null || option.price() < best.price()) ? option : best;
            }
            if (best == null) {
                return false;
            }
            bounds.floors()[best.activity()] = best.floor();
            bounds.caps()[best.activity()] = best.cap();
            deficit -= best.gain();
        }
        return true;
    }

    /** New bounds for one activity, what they add to the cycle's length, and the log-probability lost per unit of that. */
    private record Narrowing(int activity, int floor, int cap, long gain, double price) {}

    private Narrowing narrowing(Bounds bounds, int activity, boolean raisesFloor, long wanted, int uses) {
        int floor = bounds.floors()[activity];
        int cap = bounds.caps()[activity];
        int amount = (int) Math.min(wanted, cap - (raisesFloor ? floor : Math.max(1, floor)));
        int newFloor = raisesFloor ? floor + amount : floor;
        int newCap = raisesFloor ? cap : cap - amount;
        Distribution duration = project.activity(activity).duration();
        double kept = duration.chanceBetween(newFloor, newCap) / bounds.chance(project, activity);
        long gain = (long) amount * uses;
        return new Narrowing(
                activity, newFloor, newCap, gain, kept > 0 ? -StrictMath.log(kept) / gain : Double.MAX_VALUE);
    }

    /** Moves each narrowed bound outwards, in halving steps, for as long as the order stays controllable. */
    Candidate widen(Candidate start, Meter meter) {
        Candidate widest = start;
        for (int activity : start.network().linked) {
            Distribution duration = project.activity(activity).duration();
            widest = push(widest, activity, true, duration.max(), meter);
            widest = push(widest, activity, false, progress.duration(activity, duration.min()), meter);
        }
        return widest;
    }

    private Candidate push(Candidate start, int activity, boolean cap, int limit, Meter meter) {
        Candidate widest = start;
        int direction = cap ? 1 : -1;
        int room = direction * (limit - side(start.bounds(), cap)[activity]);
        while (room > 0 && !meter.isSpent()) {
            int step = (room + 1) / 2;
            Bounds wider = widest.bounds().copy();
            side(wider, cap)[activity] += direction * step;
            Optional<Candidate> widened = Candidate.of(start.order(), build(wider, meter));
            widest = widened.orElse(widest);
            room = widened.isPresent() ? room - step : step - 1;
        }
        return widest;
    }

    private static int[] side(Bounds bounds, boolean cap) {
        return cap ? bounds.caps() : bounds.floors();
    }
}
