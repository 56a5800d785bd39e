package org.maxlag.solver;

import java.util.Optional;
import org.maxlag.internal.Internal;
import org.maxlag.internal.Services;

/** A model that answers by itself, for questions that are asked whichever backend the user has named. */
@Internal
public interface SolvableModel extends ConstraintModel {
    /** An empty model on the engine of this class path. */
    static SolvableModel create() {
        return Services.all(SolvableModel.class).get(0);
    }

    /** The backend that answers requests by the same engine. */
    Solver backend();

    /** A variable from 0 to {@code options - 1} that is worth deciding before the times. */
    int choice(int options);

    /** The number of values in a solution. */
    int size();

    /**
     * The values of a solution that costs at most so much; empty if there is none, or the budget ends first. The model cannot change
     * after the first call, and the limit cannot rise.
     *
     * @param preferred values to try first
     */
    Optional<int[]> solve(int[] preferred, long mostCost, Meter meter);
}
