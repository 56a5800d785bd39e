package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import ai.timefold.solver.core.api.score.calculator.ConstraintMatchAwareIncrementalScoreCalculator;
import ai.timefold.solver.core.api.score.calculator.EasyScoreCalculator;
import ai.timefold.solver.core.api.score.constraint.ConstraintMatchTotal;
import ai.timefold.solver.core.api.score.constraint.ConstraintRef;
import ai.timefold.solver.core.api.score.constraint.Indictment;
import ai.timefold.solver.core.api.solver.Solver;
import ai.timefold.solver.core.impl.heuristic.move.AbstractMove;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import ai.timefold.solver.core.impl.score.constraint.DefaultConstraintMatchTotal;
import ai.timefold.solver.core.impl.solver.DefaultSolver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What we use of Timefold beyond its promised interface. If an upgrade breaks something, it is here. */
final class Internals {
    private Internals() {}

    /** A move that Timefold undoes by itself. */
    abstract static class Move extends AbstractMove<Domain.Plan> {}

    /** What a configuration names as a {@code moveIteratorFactoryClass}. */
    interface MoveSource extends MoveIteratorFactory<Domain.Plan, Reorder> {}

    /** A score in named parts that is worked out from the whole plan. A configuration may name it as an easy calculator or as an incremental one. */
    abstract static class Calculator
            implements EasyScoreCalculator<Domain.Plan, HardSoftBigDecimalScore>,
                    ConstraintMatchAwareIncrementalScoreCalculator<Domain.Plan, HardSoftBigDecimalScore> {
        private Domain.@Nullable Plan working;

        abstract Map<String, HardSoftBigDecimalScore> parts(Domain.Plan plan);

        @Override
        public void resetWorkingSolution(Domain.Plan plan) {
            working = plan;
        }

        @Override
        public void resetWorkingSolution(Domain.Plan plan, boolean explains) {
            working = plan;
        }

        @Override
        public HardSoftBigDecimalScore calculateScore() {
            return calculateScore(Objects.requireNonNull(working));
        }

        @Override
        public Collection<ConstraintMatchTotal<HardSoftBigDecimalScore>> getConstraintMatchTotals() {
            List<ConstraintMatchTotal<HardSoftBigDecimalScore>> totals = new ArrayList<>();
            parts(Objects.requireNonNull(working)).forEach((name, score) -> {
                var total = new DefaultConstraintMatchTotal<>(ConstraintRef.of("maxlag", name), score);
                total.addConstraintMatch(List.of(), score);
                totals.add(total);
            });
            return totals;
        }

        @Override
        public @Nullable Map<Object, Indictment<HardSoftBigDecimalScore>> getIndictmentMap() {
            return null;
        }

        @Override
        public void beforeEntityAdded(Object entity) {}

        @Override
        public void afterEntityAdded(Object entity) {}

        @Override
        public void beforeVariableChanged(Object entity, String variable) {}

        @Override
        public void afterVariableChanged(Object entity, String variable) {}

        @Override
        public void beforeEntityRemoved(Object entity) {}

        @Override
        public void afterEntityRemoved(Object entity) {}
    }

    static long movesTried(Solver<Domain.Plan> solver) {
        return ((DefaultSolver<Domain.Plan>) solver).getMoveEvaluationCount();
    }
}
