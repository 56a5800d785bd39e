package org.maxlag.solver.timefold;

import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.presolve.Presolve;

/** Runs Timefold in short rounds, each from one of the {@link Openings}. */
public final class Restarts {
    private static final int LEAST_PATIENCE = 5;
    private static final double ROUND_PATIENCE_PER_ACTIVITY = 0.5;
    private static final double REPAIR_PATIENCE_PER_ACTIVITY = 2;
    private static final int TOTAL_PATIENCE_PER_PAIR = 300;

    /** Timefold's own work, in a meter's steps. */
    private static final int STEPS_PER_MOVE = 100;

    private static final int STEPS_PER_ROUND = 10_000;

    private final Presolve presolve;
    private final SearchConfig config;
    private final Meter meter;
    private final Evaluator evaluator;
    private final Neighbourhood neighbourhood;
    private final Openings openings;
    private final @Nullable Pressure pressure;

    /** A repair changes little, and its caller is waiting. */
    private final boolean repair;

    private long moves;
    private long movesAtBest;
    private long movesScored;
    private long stepsOfMoves;

    /** On the solving thread. */
    public Restarts(Presolve presolve, SearchConfig config) {
        this(presolve, config, presolve.decoder(), presolve.meter, presolve.request.seed());
    }

    /** On any thread, which has to have the decoder and the meter to itself. */
    public Restarts(Presolve presolve, SearchConfig config, Decoder decoder, Meter meter, long seed) {
        this.presolve = presolve;
        this.config = config;
        this.meter = meter;
        evaluator = new Evaluator(decoder);
        SplittableRandom random = new SplittableRandom(seed + config.seedOffset);
        neighbourhood = new Neighbourhood(presolve, evaluator, meter, random);
        openings = new Openings(presolve, evaluator, neighbourhood, meter, random);
        repair = presolve.request.warmStart().isPresent() && presolve.request.earliest() > 0;
        pressure = repair || walks() || presolve.problem.costs.perMakespan == 0 ? null : new Pressure(presolve.problem);
    }

    /** Runs rounds for as long as there is a point in it, or until the meter or a share of it is spent. The next call goes on from there. */
    public void advance(Meter turn) {
        if (evaluator.length == 0) {
            openings.reach(evaluator.wellFormed);
        }
        while (hasHope() && !turn.isSpent()) {
            round(turn);
        }
    }

    /** False once the request is settled, the budget is spent, or nothing has improved for very long. */
    public boolean hasHope() {
        long size = (long) evaluator.activityCount + evaluator.modeCount;
        long patience = repair ? 0 : TOTAL_PATIENCE_PER_PAIR * (size + 1) * size + movesAtBest;
        return evaluator.length > 0
                && !presolve.isSettled()
                && !meter.isSpent()
                && (moves == 0 || presolve.best().isEmpty() || moves - movesAtBest < patience);
    }

    private void round(Meter turn) {
        double left = meter.remaining().amount();
        long before = presolve.bestCost();
        long walked = neighbourhood.resequencer.steps();
        int[] order = openings.next(!repair);
        System.arraycopy(order, 0, evaluator.wellFormed, 0, order.length);
        long tried = meter.isSpent() || presolve.isSettled()
                ? 0
                : config.solve(
                        new Domain.Plan(
                                evaluator,
                                neighbourhood,
                                pressure,
                                () -> countMove(turn),
                                neighbourhood.itemsOf(order)),
                        limits(),
                        patience(),
                        best -> openings.reach(evaluator.orderOf(best.sequence)));
        openings.close(left - meter.remaining().amount(), turn.isSpent());
        turn.charge(STEPS_PER_ROUND);

        tried += neighbourhood.resequencer.steps() - walked;
        presolve.count(Solver.Count.MOVES, tried);
        // A round in which no selector has a move counts too, or the search would never lose hope.
        moves += Math.max(tried, order.length);
        movesAtBest = presolve.bestCost() < before ? moves : movesAtBest;
    }

    private void countMove(Meter turn) {
        long steps =
                STEPS_PER_MOVE + evaluator.length + evaluator.decoder.takeSteps() + neighbourhood.justifier.takeSteps();
        turn.charge(steps);
        movesScored++;
        stepsOfMoves += steps;
        if (turn.isSpent()) {
            throw new CancellationException("the turn is over");
        }
    }

    /** Whether a move is mostly a whole walk over the sequences. */
    private boolean walks() {
        return config.resequences && neighbourhood.resequencer.applies();
    }

    private int patience() {
        return walks()
                ? 0
                : LEAST_PATIENCE
                        + (int) ((evaluator.activityCount + evaluator.modeCount)
                                * (repair ? REPAIR_PATIENCE_PER_ACTIVITY : ROUND_PATIENCE_PER_ACTIVITY));
    }

    /** They tell an acceptor that cools how far along it is. */
    private TerminationConfig limits() {
        return SearchConfig.limits(
                presolve.bound(),
                meter,
                movesScored == 0 ? STEPS_PER_MOVE + 12L * evaluator.length : stepsOfMoves / movesScored);
    }
}
