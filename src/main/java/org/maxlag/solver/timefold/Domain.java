package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.cloner.SolutionCloner;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import ai.timefold.solver.core.api.score.calculator.EasyScoreCalculator;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The planning model. Timefold reaches these classes by reflection, which is the only reason why they are public. */
final class Domain {
    private Domain() {}

    /** The planning value: an activity, a scenario that may be waived, or a mode. {@link Evaluator} numbers them. */
    public record Item(int number) {}

    /** The planning entity. Start times follow from its order. The first scenarios in it are waived, and an activity's first mode is chosen. */
    @PlanningEntity
    public static final class Sequence {
        static final String VARIABLE = "items";

        @PlanningListVariable
        List<Item> items = new ArrayList<>();

        int[] numbers(int[] buffer) {
            for (int index = 0; index < buffer.length; index++) {
                buffer[index] = items.get(index).number();
            }
            return buffer;
        }
    }

    /** An order, with the problem that gives it its score and its moves. */
    @PlanningSolution(solutionCloner = Cloner.class)
    public static final class Plan {
        final Evaluator evaluator;
        final Neighbourhood neighbourhood;

        @ProblemFactCollectionProperty
        @ValueRangeProvider
        List<Item> values;

        @PlanningEntityProperty
        Sequence sequence = new Sequence();

        @PlanningScore
        @Nullable
        HardSoftLongScore score;

        Plan(Evaluator evaluator, Neighbourhood neighbourhood, List<Item> order) {
            this.evaluator = evaluator;
            this.neighbourhood = neighbourhood;
            values = order;
            sequence.items.addAll(order);
        }
    }

    /** Copies the order and shares the rest. */
    public static final class Cloner implements SolutionCloner<Plan> {
        @Override
        public Plan cloneSolution(Plan original) {
            Plan clone = new Plan(original.evaluator, original.neighbourhood, List.copyOf(original.sequence.items));
            clone.score = original.score;
            return clone;
        }
    }

    /**
     * Hard: minus what passes the budgets, and the activities that stay unplaced. Soft: minus the sum of the makespans. It is "easy" only to
     * Timefold: the decoder finds out by itself what has changed, and does only that again.
     */
    public static final class Scorer implements EasyScoreCalculator<Plan, HardSoftLongScore> {
        @Override
        public HardSoftLongScore calculateScore(Plan plan) {
            long unplaced = plan.evaluator.decode(plan.evaluator.orderOf(plan.sequence));
            if (unplaced > 0 && plan.evaluator.decoder.wasCutShort()) {
                throw new CancellationException("the time ran out within one order, whose score is not known");
            }
            return unplaced > 0
                    ? HardSoftLongScore.ofHard(-unplaced)
                    : HardSoftLongScore.of(0, -plan.evaluator.decoder.cost());
        }
    }
}
