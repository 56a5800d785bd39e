package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.domain.entity.PlanningEntity;
import ai.timefold.solver.core.api.domain.solution.PlanningEntityProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.domain.solution.ProblemFactCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.cloner.SolutionCloner;
import ai.timefold.solver.core.api.domain.valuerange.ValueRangeProvider;
import ai.timefold.solver.core.api.domain.variable.PlanningListVariable;
import ai.timefold.solver.core.api.score.buildin.hardsoftbigdecimal.HardSoftBigDecimalScore;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.maxlag.project.Objective;
import org.maxlag.solver.decode.Decoder;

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

        /** Null in a repair, in a walk, and where the makespan does not count. */
        final @Nullable Pressure pressure;

        /** Counts the work of a move, and throws {@link CancellationException} when it is time to stop. */
        final Runnable watch;

        @ProblemFactCollectionProperty
        @ValueRangeProvider
        List<Item> values;

        @PlanningEntityProperty
        Sequence sequence = new Sequence();

        @PlanningScore
        @Nullable
        HardSoftBigDecimalScore score;

        Plan(
                Evaluator evaluator,
                Neighbourhood neighbourhood,
                @Nullable Pressure pressure,
                Runnable watch,
                List<Item> order) {
            this.pressure = pressure;
            this.watch = watch;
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
            Plan clone = new Plan(
                    original.evaluator,
                    original.neighbourhood,
                    original.pressure,
                    original.watch,
                    List.copyOf(original.sequence.items));
            clone.score = original.score;
            return clone;
        }
    }

    /**
     * Hard: minus what passes the non-renewable resources, and the activities that stay unplaced. Soft: minus the objective's sum over the scenarios, plus a fraction
     * that is larger the less {@link Pressure} there is. Each term is a constraint of its name, as Timefold explains a score. The decoder finds out by
     * itself what has changed, and does only that again.
     */
    public static final class Scorer extends Internals.Calculator {
        private static final int DECIMALS = 6;
        private static final long ONE = 1_000_000;

        @Override
        public HardSoftBigDecimalScore calculateScore(Plan plan) {
            plan.watch.run();
            long unplaced = plan.evaluator.decode(plan.evaluator.orderOf(plan.sequence));
            if (unplaced > 0 && plan.evaluator.decoder.wasCutShort()) {
                throw new CancellationException("the time ran out within one order, whose score is not known");
            }
            return unplaced > 0
                    ? HardSoftBigDecimalScore.ofHard(BigDecimal.valueOf(-unplaced))
                    : HardSoftBigDecimalScore.ofSoft(
                            ease(plan).subtract(BigDecimal.valueOf(plan.evaluator.decoder.cost())));
        }

        private static BigDecimal ease(Plan plan) {
            return BigDecimal.valueOf(
                    plan.pressure == null ? 0 : (long) ((ONE - 1) * (1 - plan.pressure.of(plan.evaluator.decoder))),
                    DECIMALS);
        }

        @Override
        Map<String, HardSoftBigDecimalScore> parts(Plan plan) {
            HardSoftBigDecimalScore score = calculateScore(plan);
            if (!score.isFeasible()) {
                return Map.of("unplaced", score);
            }
            Map<String, HardSoftBigDecimalScore> parts = new LinkedHashMap<>();
            Decoder decoder = plan.evaluator.decoder;
            long[] terms = decoder.problem.costs.byTerm(
                    decoder.starts, decoder.problem.in(decoder.schedule().modes()).durations);
            for (int term = 0; term < terms.length; term++) {
                parts.put(Objective.TERMS.get(term), HardSoftBigDecimalScore.ofSoft(BigDecimal.valueOf(-terms[term])));
            }
            parts.put("pressure", HardSoftBigDecimalScore.ofSoft(ease(plan)));
            return parts;
        }
    }
}
