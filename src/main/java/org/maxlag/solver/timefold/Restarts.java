package org.maxlag.solver.timefold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.decode.Decoder;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Presolve;

/**
 * Runs rounds of search until the budget is spent, the bound is met or nothing improves any more. The first round
 * continues from the warm start or the presolve's schedule; later ones take turns between a fresh order and the best.
 */
final class Restarts {
    private static final int ROUND_PATIENCE_PER_ACTIVITY = 20;
    private static final int TOTAL_PATIENCE_PER_PAIR = 300;
    private static final int REPAIR_PATIENCE_PER_ACTIVITY = 4;
    private static final int SAMPLES = 10;

    private final Presolve presolve;
    private final Engine engine;
    private final Evaluator evaluator;
    private final Decoder decoder;
    private final SplittableRandom random;

    Restarts(Presolve presolve, Engine engine) {
        this.presolve = presolve;
        this.engine = engine;
        evaluator = new Evaluator(presolve);
        decoder = evaluator.decoder;
        random = new SplittableRandom(presolve.request.seed());
    }

    /** The unschedulings that a move may take. Orders that need more are rarely good, and always slow. */
    static int retreats(int activities) {
        return 10 + activities;
    }

    void run() {
        int size = evaluator.activityCount;
        if (size == 0 && presolve.problem.waivers == 0) {
            return;
        }
        Neighbourhood neighbourhood = new Neighbourhood(presolve, evaluator, random);
        // A repair changes little, and its caller is waiting.
        boolean repair = presolve.request.warmStart().isPresent() && presolve.request.earliest() > 0;
        int roundPatience = 10 + size * (repair ? REPAIR_PATIENCE_PER_ACTIVITY : ROUND_PATIENCE_PER_ACTIVITY);
        long patience = repair ? 0 : TOTAL_PATIENCE_PER_PAIR * (size + 1L) * size;
        long moves = 0;
        long movesAtBest = 0;
        for (int round = 0; !presolve.isSettled() && !presolve.meter.isSpent(); round++) {
            long before = presolve.bestCost();
            int[] order = startOfRound(round, repair);
            Round search = new Round(presolve, evaluator, neighbourhood, order.length, roundPatience);
            engine.search(search, order);
            moves += search.moves();
            movesAtBest = presolve.bestCost() < before ? moves : movesAtBest;
            if (presolve.best().isPresent() && moves - movesAtBest >= patience + (repair ? 0 : movesAtBest)) {
                return;
            }
        }
    }

    /** The best of a few orders, which also sets how far the decoder follows a poor one in this round. */
    private int[] startOfRound(int round, boolean repair) {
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
            if (!presolve.meter.isSpent() && evaluator.decode(order) == 0 && evaluator.cost() < bestCost) {
                best = order;
                bestCost = evaluator.cost();
            }
        }
        Optional<int[]> incumbent = presolve.best();
        if (incumbent.isPresent() && (best == null || (!fresh && presolve.bestCost() < bestCost))) {
            best = orderOf(incumbent.get());
            // The order of a schedule always decodes in the end, but tight cycle structures can take many steps.
            while (evaluator.decode(best) > 0 && retreats < 1 << 20 && !presolve.meter.isSpent()) {
                retreats *= 2;
                decoder.restrict(problem.horizon, retreats);
            }
        }
        if (best == null) {
            return sample(true);
        }
        if (evaluator.decode(best) == 0) {
            int end = problem.end(decoder.starts, problem.longest);
            decoder.restrict(end + end / 20 + 1, retreats);
        }
        return best;
    }

    /** A varied order also waives scenarios at random; the plain one waives those with the most work. */
    private int[] sample(boolean varied) {
        Problem problem = presolve.problem;
        int[] scenarios = varied && random.nextBoolean()
                ? Sorting.indicesBy(random.ints(problem.durations.length).toArray())
                : problem.scenariosByWork();
        return evaluator.withWaivers(decoder.sampleOrder(random, varied), scenarios);
    }

    /** The order of a schedule, waiving first what that overloads. */
    private int[] orderOf(int[] starts) {
        int[] holds = new int[presolve.problem.durations.length];
        Arrays.setAll(holds, scenario -> presolve.problem.waivers > 0 && presolve.overloads(starts, scenario) ? 0 : 1);
        return evaluator.withWaivers(
                decoder.orderOf(starts), Sorting.sortedBy(presolve.problem.scenariosByWork(), holds));
    }
}
