package org.maxlag.solver.route;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.maxlag.solver.model.Distances;
import org.maxlag.solver.model.Problem;

/**
 * The stages that a request goes through. The backends work on the distances between all activities, which a large project has no room
 * or time for.
 */
enum Course {
    BACKEND(0),
    /** The blocks make one schedule, which shows how many outages can matter. */
    FIRST_BLOCKS(0),
    HALF_BLOCKS(0.5),
    ONLY_BLOCKS(1);

    /** Beyond this, a backend does not catch up with the blocks of a plant. */
    private static final int MAX_PLANT_FOR_BACKEND = 1_100;

    /** The exact backends need a flag for every two activities on a resource with set-up times. */
    private static final int MAX_PAIRS_ON_LINES = 600_000;

    /** Of the budget. */
    final double shareOfBlocks;

    Course(double shareOfBlocks) {
        this.shareOfBlocks = shareOfBlocks;
    }

    /** The two questions are asked only if they matter, as each takes a pass over the project. */
    static Course of(int activities, int outages, LongSupplier pairsOnLines, BooleanSupplier isPlant) {
        if (activities > Problem.ALWAYS_AFFORDABLE && pairsOnLines.getAsLong() > MAX_PAIRS_ON_LINES) {
            return ONLY_BLOCKS;
        }
        if (activities + outages <= Problem.ALWAYS_AFFORDABLE) {
            return BACKEND;
        }
        if (isPlant.getAsBoolean()) {
            return activities > MAX_PLANT_FOR_BACKEND ? ONLY_BLOCKS : HALF_BLOCKS;
        }
        return activities > Distances.MAX_SIZE ? ONLY_BLOCKS : outages > 0 ? FIRST_BLOCKS : BACKEND;
    }
}
