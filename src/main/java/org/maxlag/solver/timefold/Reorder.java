package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What every move of {@link Moves} comes to: some stretches of the order each get a new arrangement of the same items. */
final class Reorder extends Internals.Move {
    record Stretch(int from, List<Domain.Item> items) {}

    private final Neighbourhood.Kind kind;
    private final Domain.Item chosen;
    private final Domain.Sequence sequence;
    private final List<Stretch> stretches;

    /** The other items only follow the chosen one. */
    Reorder(Neighbourhood.Kind kind, Domain.Item chosen, Domain.Sequence sequence, List<Stretch> stretches) {
        this.kind = kind;
        this.chosen = chosen;
        this.sequence = sequence;
        this.stretches = stretches;
    }

    @Override
    public boolean isMoveDoable(ScoreDirector<Domain.Plan> director) {
        return true;
    }

    @Override
    protected void doMoveOnGenuineVariables(ScoreDirector<Domain.Plan> director) {
        for (Stretch stretch : stretches) {
            int to = stretch.from + stretch.items.size();
            director.beforeListVariableChanged(sequence, Domain.Sequence.VARIABLE, stretch.from, to);
            for (int index = stretch.from; index < to; index++) {
                sequence.items.set(index, stretch.items.get(index - stretch.from));
            }
            director.afterListVariableChanged(sequence, Domain.Sequence.VARIABLE, stretch.from, to);
        }
    }

    /** Not the one sequence, as entity tabu would then forbid every move. */
    @Override
    public Collection<?> getPlanningEntities() {
        return List.of(chosen);
    }

    @Override
    public Collection<?> getPlanningValues() {
        return List.of(chosen);
    }

    @Override
    public String getSimpleMoveTypeDescription() {
        return kind.name();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reorder move && stretches.equals(move.stretches);
    }

    @Override
    public int hashCode() {
        return stretches.hashCode();
    }

    @Override
    public String toString() {
        return kind + " of item " + chosen.number();
    }
}
