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
import ai.timefold.solver.core.api.score.director.ScoreDirector;
import ai.timefold.solver.core.impl.heuristic.selector.move.factory.MoveIteratorFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The classes that Timefold reaches by reflection, which is the only reason why they are public. */
final class Domain {
    private Domain() {}

    /** An entry of the order: an activity, or after all of those a scenario that may be waived. */
    public record Item(int number) {}

    /** The one planning entity. */
    @PlanningEntity
    public static final class Sequence {
        static final String VARIABLE = "items";

        @PlanningListVariable
        List<Item> items = new ArrayList<>();
    }

    /** An order with the round that judges it. */
    @PlanningSolution(solutionCloner = Cloner.class)
    public static final class Plan {
        final Round round;

        @ProblemFactCollectionProperty
        @ValueRangeProvider
        List<Item> values;

        @PlanningEntityProperty
        Sequence sequence = new Sequence();

        @PlanningScore
        @Nullable
        HardSoftLongScore score;

        Plan(Round round, int[] order) {
            this(round, Arrays.stream(order).mapToObj(round::item).toList());
            sequence.items.addAll(values);
        }

        private Plan(Round round, List<Item> values) {
            this.round = round;
            this.values = values;
        }
    }

    /** Copies the order and shares the rest. */
    public static final class Cloner implements SolutionCloner<Plan> {
        @Override
        public Plan cloneSolution(Plan original) {
            Plan clone = new Plan(original.round, original.values);
            clone.sequence.items.addAll(original.sequence.items);
            clone.score = original.score;
            return clone;
        }
    }

    /** "Easy" only to Timefold: the decoder finds out by itself what has changed, and does only that again. */
    public static final class Scorer implements EasyScoreCalculator<Plan, HardSoftLongScore> {
        @Override
        public HardSoftLongScore calculateScore(Plan plan) {
            return plan.round.score(plan.sequence.items);
        }
    }

    /** The random moves of a step. They draw on the request's seed, not on Timefold's. */
    public static final class Moves implements MoveIteratorFactory<Plan, Reorder> {
        @Override
        public long getSize(ScoreDirector<Plan> director) {
            return Integer.MAX_VALUE;
        }

        @Override
        public Iterator<Reorder> createOriginalMoveIterator(ScoreDirector<Plan> director) {
            throw new UnsupportedOperationException("the moves are endless, and come only in random order");
        }

        @Override
        public Iterator<Reorder> createRandomMoveIterator(ScoreDirector<Plan> director, Random unused) {
            Plan plan = director.getWorkingSolution();
            return plan.round.movesFrom(plan.sequence);
        }
    }
}
