package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.maxlag.solver.presolve.Presolve;

/** One run of Timefold's search: it supplies scores and moves, and ends when it has stopped improving. */
final class Round {
    /** Timefold's own work per move, in a meter's steps. */
    private static final int STEPS_PER_MOVE = 100;

    private final Presolve presolve;
    private final Evaluator evaluator;
    private final Neighbourhood neighbourhood;
    private final Domain.Item[] items;
    private final int patience;
    private final int[] scored;
    private final int[] current;
    private final int[] candidate;
    private Runnable stopEngine = () -> {};
    private HardSoftLongScore best = HardSoftLongScore.ofHard(Long.MIN_VALUE);
    private long moves;
    private long movesAtBest;

    Round(Presolve presolve, Evaluator evaluator, Neighbourhood neighbourhood, int length, int patience) {
        this.presolve = presolve;
        this.evaluator = evaluator;
        this.neighbourhood = neighbourhood;
        this.patience = patience;
        items = new Domain.Item[presolve.problem.size + presolve.problem.durations.length];
        Arrays.setAll(items, Domain.Item::new);
        scored = new int[length];
        current = new int[length];
        candidate = new int[length];
    }

    Domain.Item item(int number) {
        return items[number];
    }

    void onEnd(Runnable stop) {
        stopEngine = stop;
    }

    long moves() {
        return moves;
    }

    HardSoftLongScore score(List<Domain.Item> order) {
        int unplaced = evaluator.decode(numbers(order, scored));
        HardSoftLongScore score =
                unplaced > 0 ? HardSoftLongScore.ofHard(-unplaced) : HardSoftLongScore.of(0, -evaluator.cost());
        if (score.compareTo(best) > 0) {
            best = score;
            movesAtBest = moves;
        }
        return score;
    }

    private static int[] numbers(List<Domain.Item> order, int[] buffer) {
        for (int index = 0; index < buffer.length; index++) {
            buffer[index] = order.get(index).number();
        }
        return buffer;
    }

    Iterator<Reorder> movesFrom(Domain.Sequence sequence) {
        neighbourhood.centreOn(numbers(sequence.items, current));
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return true;
            }

            @Override
            public Reorder next() {
                return nextMove(sequence);
            }
        };
    }

    private Reorder nextMove(Domain.Sequence sequence) {
        moves++;
        presolve.meter.charge(STEPS_PER_MOVE + candidate.length);
        if (moves - movesAtBest > patience || presolve.isSettled() || presolve.meter.isSpent()) {
            stopEngine.run();
        }
        neighbourhood.propose(candidate);
        int from = Math.max(0, Arrays.mismatch(current, candidate));
        int to = candidate.length;
        while (to > from + 1 && candidate[to - 1] == current[to - 1]) {
            to--;
        }
        Domain.Item[] stretch = new Domain.Item[to - from];
        Arrays.setAll(stretch, index -> items[candidate[from + index]]);
        return new Reorder(sequence, from, stretch);
    }
}
