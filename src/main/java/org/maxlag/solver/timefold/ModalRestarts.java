package org.maxlag.solver.timefold;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Solver;
import org.maxlag.solver.modes.ModalProblem;
import org.maxlag.solver.modes.ModePresolve;

/** Runs Timefold on a request with modes, in rounds that start in turn from the best schedule and from a random one. */
public final class ModalRestarts implements Rounds {
    private static final int ROUND_PATIENCE_PER_MODE = 15;
    private static final int TOTAL_PATIENCE_PER_PAIR = 300;
    /** In a meter's steps. */
    private static final int STEPS_PER_MOVE = 200;

    private static final int STEPS_PER_ACTIVITY = 15;

    private final ModePresolve presolve;
    private final ModalProblem problem;
    private final Setup setup;
    private final SplittableRandom random;
    private final ModalNeighbourhood neighbourhood;
    private int rounds;
    private long moves;
    private long movesAtBest;

    public ModalRestarts(ModePresolve presolve, Setup setup) {
        this.presolve = presolve;
        this.setup = setup;
        problem = presolve.problem;
        random = new SplittableRandom(presolve.request.seed());
        neighbourhood = new ModalNeighbourhood(problem, presolve.meter, random);
    }

    @Override
    public boolean hasHope() {
        long modes = problem.durations.length;
        return presolve.isOpen()
                && (presolve.best().isEmpty()
                        || moves - movesAtBest < TOTAL_PATIENCE_PER_PAIR * modes * modes + movesAtBest);
    }

    @Override
    public void round() {
        long before = presolve.bestCost();
        boolean goesOn = rounds++ % 2 == 0;
        ModalDomain.Plan start = presolve.best()
                .filter(unused -> goesOn)
                .map(best -> neighbourhood.planOf(Sorting.indicesBy(best.starts()), best.chosen()))
                .orElseGet(this::randomPlan);
        long steps = STEPS_PER_MOVE + (long) STEPS_PER_ACTIVITY * problem.size;
        Consumer<ModalDomain.Plan> offer =
                plan -> neighbourhood.scheduleOf(plan).ifPresent(presolve::offer);
        offer.accept(start);
        long tried = Math.max(
                problem.size,
                setup.solve(
                        start,
                        Setup.limits(presolve.bound(), presolve.meter, steps),
                        ROUND_PATIENCE_PER_MODE * problem.durations.length,
                        offer));
        presolve.meter.charge(tried * steps);
        presolve.count(Solver.Count.MOVES, tried);
        moves += tried;
        movesAtBest = presolve.bestCost() < before ? moves : movesAtBest;
    }

    /** It leans to short modes, and to starting first what has the longest way to go. */
    private ModalDomain.Plan randomPlan() {
        int[] order = Sorting.indicesBy(Arrays.stream(presolve.tails)
                .map(tail -> -tail + random.nextInt(1 + tail / 2))
                .toArray());
        return neighbourhood.planOf(
                order,
                Arrays.stream(problem.options)
                        .mapToInt(own -> own[Math.min(random.nextInt(own.length), random.nextInt(own.length))])
                        .toArray());
    }
}
