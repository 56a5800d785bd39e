package org.maxlag.solver.choco;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.chocosolver.solver.Model;
import org.chocosolver.solver.variables.IntVar;
import org.chocosolver.solver.variables.Task;
import org.maxlag.solver.RefusedException;

/**
 * The amounts of one resource as Choco gets them: divided by their common factor. Choco's overload check multiplies capacity by
 * time in an int, and proves nonsense when that overflows.
 */
record Amounts(int unit) {
    /** The check adds up to three such products: the free parts, one more task, and the fixed parts. */
    private static final long MAX_AREA = Integer.MAX_VALUE / 3;

    static Amounts of(IntStream demands) {
        return new Amounts(Math.max(1, demands.reduce(0, ArithmeticUtils::gcd)));
    }

    /** A capacity is rounded down, as no sum of demands can use the rest. */
    int inUnits(int amount) {
        return amount / unit;
    }

    /** Posts the constraint, or throws {@link RefusedException} if Choco's answer could not be trusted. */
    static void limit(Model model, List<Task> tasks, List<IntVar> heights, IntVar capacity) {
        long end = tasks.stream().mapToInt(Task::getLct).max().orElse(0);
        long area = end * heights.stream().mapToInt(IntVar::getUB).reduce(capacity.getUB(), Math::max);
        if (area > MAX_AREA) {
            throw new RefusedException(
                    "Choco can multiply a capacity by a time only up to %d, and this needs %d; use coarser units, or --solver hybrid"
                            .formatted(MAX_AREA, area));
        }
        model.cumulative(tasks, heights, capacity).post();
    }
}
