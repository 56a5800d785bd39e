package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.score.director.ScoreDirector;
import java.util.Iterator;
import java.util.Random;

/** The move selectors that a solver configuration can name. They draw on the request's seed, not on Timefold's. */
final class Moves {
    private static final String ENDLESS = "these moves are endless, and come only in the selection order RANDOM";

    private Moves() {}

    /** Endless random moves of one kind. */
    public abstract static class Selector implements Internals.MoveSource {
        private final Neighbourhood.Kind kind;
        private double justifiedShare = 0.7;

        Selector(Neighbourhood.Kind kind) {
            this.kind = kind;
        }

        /** The share of the moves whose schedule is also packed against its end and its start. */
        public void setJustifiedShare(double share) {
            justifiedShare = share;
        }

        @Override
        public long getSize(ScoreDirector<Domain.Plan> director) {
            return director.getWorkingSolution().values.size();
        }

        @Override
        public Iterator<Reorder> createOriginalMoveIterator(ScoreDirector<Domain.Plan> director) {
            throw new IllegalArgumentException(ENDLESS);
        }

        @Override
        public Iterator<Reorder> createRandomMoveIterator(ScoreDirector<Domain.Plan> director, Random unused) {
            Domain.Plan plan = director.getWorkingSolution();
            plan.neighbourhood.beginStep(kind);
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return plan.neighbourhood.offers(kind);
                }

                @Override
                public Reorder next() {
                    return plan.neighbourhood.propose(plan.sequence, kind, justifiedShare);
                }
            };
        }
    }

    /** Moves one activity in time. */
    public static final class ShiftActivity extends Selector {
        public ShiftActivity() {
            super(Neighbourhood.Kind.SHIFT_ACTIVITY);
        }
    }

    /** Turns round two activities that follow each other on a critical chain. */
    public static final class BreakCriticalArc extends Selector {
        public BreakCriticalArc() {
            super(Neighbourhood.Kind.BREAK_CRITICAL_ARC);
        }
    }

    /** Swaps two activities that start near each other. */
    public static final class SwapNeighbours extends Selector {
        public SwapNeighbours() {
            super(Neighbourhood.Kind.SWAP_NEIGHBOURS);
        }
    }

    /** Moves all activities that maximal lags tie together. */
    public static final class ShiftStructure extends Selector {
        public ShiftStructure() {
            super(Neighbourhood.Kind.SHIFT_STRUCTURE);
        }
    }

    /** Orders a stretch of the schedule anew. */
    public static final class RuinAndRecreate extends Selector {
        public RuinAndRecreate() {
            super(Neighbourhood.Kind.RUIN_AND_RECREATE);
        }
    }

    /** Gives an activity another mode, and others too if the non-renewable resources need that. */
    public static final class ChangeMode extends Selector {
        public ChangeMode() {
            super(Neighbourhood.Kind.CHANGE_MODE);
        }
    }

    /** Where each activity needs one machine: a tabu search from the present schedule, which moves critical activities on and between machines. */
    public static final class Resequence extends Selector {
        public Resequence() {
            super(Neighbourhood.Kind.RESEQUENCE);
        }
    }

    /** Waives another scenario. */
    public static final class SwapWaiver extends Selector {
        public SwapWaiver() {
            super(Neighbourhood.Kind.SWAP_WAIVER);
        }
    }
}
