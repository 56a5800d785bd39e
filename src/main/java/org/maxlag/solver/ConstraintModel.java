package org.maxlag.solver;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import org.maxlag.internal.Internal;
import org.maxlag.internal.Services;

/**
 * A small scheduling model for a method whose question is not a {@link SolveRequest}. It keeps the method away from
 * the engine that answers. Variables and intervals are each numbered from 0, as they are made.
 */
@Internal
public interface ConstraintModel {
    /** An empty model on the engine of this class path. */
    static ConstraintModel create() {
        try {
            return Services.all(ConstraintModel.class).get(0);
        } catch (ServiceConfigurationError | NoClassDefFoundError missing) {
            throw missing.getCause() instanceof UncheckedIOException explained
                    ? explained
                    : new UncheckedIOException("this plan needs OR-Tools on the class path", new IOException(missing));
        }
    }

    /** A variable with any value in a range. */
    int variable(int lowest, int highest);

    /** A variable with one of the given values. */
    int variable(int[] values);

    /** Requires {@code later >= earlier + gap}. */
    void addGap(int earlier, int later, int gap);

    /** Adds to the objective where the variable lies below the threshold. A hint for it has to come first. */
    void chargeBelow(int variable, int threshold, long cost);

    /** Adds an interval from three variables. */
    void addInterval(int start, int length, int end);

    /** Limits the demands of the intervals that run at any one time; {@code demands} is by interval. */
    void addCapacity(int capacity, int[] demands);

    /** A value to try first. */
    void hint(int variable, int value);

    /** The value of each variable in the cheapest solution that is found within the budget, if any. */
    Optional<int[]> minimise(Meter meter, long seed);
}
