package org.maxlag.solver.learning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;

/** A limit on a sum of variables with weights above 0. It may be lowered at the root. */
final class Sum extends Propagator {
    private final int[] views;
    private final long[] weights;
    private long limit;

    Sum(Domains domains, int[] variables, long[] weights, long limit) {
        super(domains);
        this.weights = weights;
        views = Arrays.stream(variables).map(variable -> 2 * variable).toArray();
        this.limit = limit;
    }

    void lowerLimit(long value) {
        limit = Math.min(limit, value);
        isAwake = true;
    }

    boolean allows(int[] values) {
        return IntStream.range(0, views.length)
                        .mapToLong(term -> weights[term] * values[views[term] >> 1])
                        .sum()
                <= limit;
    }

    /** The sum of the lower bounds. */
    long least() {
        long sum = 0;
        for (int term = 0; term < views.length; term++) {
            sum += weights[term] * domains.bound[views[term]];
        }
        return sum;
    }

    @Override
    void listen(int number, Arcs listeners) {
        Arrays.stream(views).forEach(view -> listeners.add(view, number, 0));
    }

    @Override
    boolean propagate() {
        long slack = limit - least();
        if (slack < 0) {
            return domains.raise(Literal.FALSE, id, -1);
        }
        for (int term = 0; term < views.length; term++) {
            int least = domains.bound[views[term]];
            if (slack < weights[term] * (domains.upper(views[term]) - least)) {
                domains.raise(Literal.of(views[term] ^ 1, (int) -(least + slack / weights[term])), id, term);
            }
        }
        return true;
    }

    /** The other terms, as far as the sum would pass its limit if this one were too large. */
    @Override
    int explain(long pushed, long raised, int needed, int entry, Literals reason) {
        long spare = -limit - 1;
        for (int term = 0; term < views.length; term++) {
            spare += weights[term] * (term == pushed ? 1 - needed : domains.boundBefore(views[term], entry));
        }
        for (int term = 0; term < views.length; term++) {
            if (term != pushed) {
                int value = domains.boundBefore(views[term], entry);
                long rise = weights[term] * (value - domains.boundBefore(views[term], 0));
                if (rise <= spare) {
                    spare -= rise;
                } else {
                    reason.add(views[term], value);
                }
            }
        }
        return needed;
    }
}
