package org.maxlag.solver.timefold;

import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.Solver;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.ModePicker;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.model.Schedules;
import org.maxlag.solver.presolve.Presolve;

/**
 * Runs Timefold in rounds. The first continues from the warm start or the presolve's schedule; later ones take turns
 * between a fresh order and the best.
 */
public final class Restarts {
    private static final int ROUND_PATIENCE_PER_ACTIVITY = 12;
    private static final int TOTAL_PATIENCE_PER_PAIR = 300;
    private static final int REPAIR_PATIENCE_PER_ACTIVITY = 2;
    private static final int SAMPLES = 10;

    /** Timefold's own work, in a meter's steps. */
    private static final int STEPS_PER_MOVE = 100;

    private static final int STEPS_PER_ROUND = 10_000;

    private final Presolve presolve;
    private final SearchConfig config;
    private final Meter meter;
    private final Evaluator evaluator;
    private final Decoder decoder;
    private final Neighbourhood neighbourhood;
    private final SplittableRandom random;

    /** A repair changes little, and its caller is waiting. */
    private final boolean repair;

    private int rounds;
    private long moves;
    private long movesAtBest;
    private long movesTried;
    private long stepsOfMoves;

    /** On the solving thread. */
    public Restarts(Presolve presolve, SearchConfig config) {
        this(presolve, config, presolve.decoder(), presolve.meter, presolve.request.seed());
    }

    /** On any thread, which has to have the decoder and the meter to itself. */
    public Restarts(Presolve presolve, SearchConfig config, Decoder decoder, Meter meter, long seed) {
        this.presolve = presolve;
        this.config = config;
        this.decoder = decoder;
        this.meter = meter;
        evaluator = new Evaluator(decoder);
        random = new SplittableRandom(seed + config.seedOffset);
        neighbourhood = new Neighbourhood(evaluator, meter, random);
        repair = presolve.request.warmStart().isPresent() && presolve.request.earliest() > 0;
    }

    /** The unschedulings that a move may take. Orders that need more are rarely good, and always slow. */
    static int retreats(int activities) {
        return 10 + activities;
    }

    /** Runs rounds for as long as there is a point in it. */
    public void run() {
        if (evaluator.length == 0) {
            tryOrder(evaluator.wellFormed);
        }
        while (hasHope()) {
            round();
        }
    }

    /** False once the request is settled, the budget is spent, or nothing has improved for very long. */
    public boolean hasHope() {
        long size = (long) evaluator.activityCount + evaluator.modeCount;
        long patience = repair ? 0 : TOTAL_PATIENCE_PER_PAIR * (size + 1) * size + movesAtBest;
        return evaluator.length > 0
                && !presolve.isSettled()
                && !meter.isSpent()
                && (rounds == 0 || presolve.best().isEmpty() || moves - movesAtBest < patience);
    }

    /** Has Timefold search from one start, until one of its terminations ends that. Another search can then have its turn. */
    public void round() {
        long before = presolve.bestCost();
        int[] order = startOfRound(rounds++);
        System.arraycopy(order, 0, evaluator.wellFormed, 0, order.length);
        long tried = meter.isSpent() || presolve.isSettled()
                ? 0
                : config.solve(
                        new Domain.Plan(evaluator, neighbourhood, neighbourhood.itemsOf(order)),
                        limits(),
                        patience(),
                        best -> tryOrder(evaluator.orderOf(best.sequence)));
        long steps =
                tried * (STEPS_PER_MOVE + order.length) + decoder.takeSteps() + neighbourhood.justifier.takeSteps();
        meter.charge(STEPS_PER_ROUND + steps);
        presolve.count(Solver.Count.MOVES, tried);
        stepsOfMoves += steps;
        movesTried += tried;
        // A round in which no selector has a move counts too, or the search would never lose hope.
        moves += Math.max(tried, order.length);
        movesAtBest = presolve.bestCost() < before ? moves : movesAtBest;
    }

    private int patience() {
        return 5
                + (evaluator.activityCount + evaluator.modeCount)
                        * (repair ? REPAIR_PATIENCE_PER_ACTIVITY : ROUND_PATIENCE_PER_ACTIVITY);
    }

    private TerminationConfig limits() {
        long guess = STEPS_PER_MOVE
                + 12L * (evaluator.length - evaluator.modeCount) * presolve.problem.binding.length
                + evaluator.modeCount;
        return SearchConfig.limits(presolve.bound(), meter, movesTried == 0 ? guess : 1 + stepsOfMoves / movesTried);
    }

    /** Whether the order gives a schedule, which then goes to the presolve. */
    private boolean tryOrder(int[] order) {
        boolean placed = evaluator.decode(order) == 0;
        if (placed) {
            presolve.offer(decoder.schedule());
        }
        return placed;
    }

    private boolean tryStart(int[] order) {
        boolean placed = tryOrder(order);
        meter.charge(decoder.takeSteps());
        return placed;
    }

    /** The best of a few orders, which also sets how far the decoder follows a poor one in this round. */
    private int[] startOfRound(int round) {
        Problem problem = presolve.problem;
        List<int[]> orders = new ArrayList<>();
        boolean fresh = round % 2 != 0;
        for (int sample = 0; sample < SAMPLES && !repair && (round == 0 || fresh); sample++) {
            orders.add(sample(round + sample > 0));
        }
        int retreats = retreats(evaluator.activityCount);
        decoder.restrict(problem.horizon, retreats);
        int[] best = null;
        long bestCost = Long.MAX_VALUE;
        for (int[] order : orders) {
            if (!meter.isSpent() && tryStart(order) && decoder.cost() < bestCost) {
                best = order;
                bestCost = decoder.cost();
            }
        }
        Optional<Schedule> incumbent = presolve.best();
        if (incumbent.isPresent() && (best == null || (!fresh && presolve.bestCost() < bestCost))) {
            best = orderOf(incumbent.get());
            // The order of a schedule always decodes in the end, but tight cycle structures can take many steps.
            while (!tryStart(best) && retreats < 1 << 20 && !meter.isSpent()) {
                retreats *= 2;
                decoder.restrict(problem.horizon, retreats);
            }
        }
        if (best == null) {
            return sample(true);
        }
        if (tryStart(best)) {
            int end = problem.end(decoder.starts, decoder.lengths);
            decoder.restrict(end + end / 20 + 1, retreats);
        }
        return best;
    }

    /** A varied order also chooses modes and waives scenarios at random; the plain one waives those with the most work. */
    private int[] sample(boolean varied) {
        Problem problem = presolve.problem;
        int[] scenarios = varied && random.nextBoolean()
                ? Sorting.indicesBy(random.ints(problem.durations.length).toArray())
                : problem.scenariosByWork();
        int[] modes = varied
                ? ModePicker.withinBudgets(problem.modes, neighbourhood.modeChanges.fresh(problem.size), meter)
                : presolve.firstModes;
        return evaluator.orderOf(decoder.sampleOrder(random, varied), scenarios, modes);
    }

    /** The order of a schedule, waiving first what that overloads. */
    private int[] orderOf(Schedule schedule) {
        int[] starts = schedule.starts();
        int[] holds = new int[presolve.problem.durations.length];
        Arrays.setAll(
                holds,
                scenario -> presolve.problem.waivers > 0 && Schedules.overloads(presolve.problem, starts, scenario)
                        ? 0
                        : 1);
        return evaluator.orderOf(
                decoder.orderOf(starts), Sorting.sortedBy(presolve.problem.scenariosByWork(), holds), schedule.modes());
    }
}
