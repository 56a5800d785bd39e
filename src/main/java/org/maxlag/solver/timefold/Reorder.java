package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;

/** The only kind of move that Timefold sees: a stretch of the order gets a new arrangement of the same items. */
final class Reorder extends AbstractMove<Domain.Plan> {
    private final Domain.Sequence sequence;
    private final int from;
    private final Domain.Item[] items;

    Reorder(Domain.Sequence sequence, int from, Domain.Item[] items) {
        this.sequence = sequence;
        this.from = from;
        this.items = items;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Domain.Plan> director) {
        return true;
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<Domain.Plan> director) {
        director.beforeListVariableChanged(sequence, Domain.Sequence.VARIABLE, from, from + items.length);
        for (int index = 0; index < items.length; index++) {
            sequence.items.set(from + index, items[index]);
        }
        director.afterListVariableChanged(sequence, Domain.Sequence.VARIABLE, from, from + items.length);
    }

    @Override
    public String toString() {
        return "reorder " + items.length + " items from " + from;
    }
}
