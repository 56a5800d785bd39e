package org.maxlag.solver.exact;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.ConstraintModel;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Capacity;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.presolve.Rivals;

/** Constraints on the work in windows of time. They follow from the others, and are stated where they tend to pay for their upkeep. */
final class Redundancies {
    /** A capacity is tight if its work alone takes this share of the lower bound. */
    private static final double TIGHT = 0.9;

    /** Reasoning on the work of a capacity takes time in the square of its users. */
    private static final int MAX_USERS = 150;

    private Redundancies() {}

    /** Each activity counts with the least length and demands that it surely has. */
    static void add(Presolve presolve, ConstraintModel model, int[] starts) {
        Problem problem = presolve.problem;
        Rivals rivals = presolve.rivals();
        int[] lengths = rivals.lengths;
        rivals.cliques.forEach(
                clique -> model.addClique(Sorting.gather(starts, clique), Sorting.gather(lengths, clique)));
        if (problem.durations.length > 1 || presolve.request.earliest() > 0) {
            return;
        }
        Stream<Capacity> own = IntStream.range(0, problem.capacities.length)
                .mapToObj(resource -> new Capacity(
                        IntStream.range(0, problem.size)
                                .map(activity -> problem.demands[activity][resource])
                                .toArray(),
                        problem.capacities[resource]));
        Stream.concat(own, presolve.inferred.stream()).forEach(capacity -> {
            int[] users = IntStream.range(0, problem.size)
                    .filter(activity -> capacity.weights()[activity] > 0 && lengths[activity] > 0)
                    .toArray();
            if (users.length <= 2 || users.length > MAX_USERS) {
                return;
            }
            int[] weights = Sorting.gather(capacity.weights(), users);
            if (Arrays.stream(weights).allMatch(weight -> 2L * weight > capacity.limit())) {
                model.addMachine(Sorting.gather(starts, users), Sorting.gather(lengths, users));
            } else if (Arrays.stream(capacity.work(lengths)).asDoubleStream().sum()
                    >= TIGHT * capacity.limit() * presolve.scenarioBounds[0]) {
                model.addWorkLimit(
                        Sorting.gather(starts, users), Sorting.gather(lengths, users), weights, capacity.limit());
            }
        });
    }
}
