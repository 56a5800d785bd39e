package org.maxlag.outside;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Requests;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.exact.Formulation;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.presolve.Presolve;
import org.maxlag.solver.route.Routing;

/**
 * The formulation as a MiniZinc model. It prints each solution as a line of JSON, with the starts and the modes.
 *
 * @param largestSum the most that a constraint or the objective can add up to
 */
public record MiniZincModel(String text, double largestSum) {
    /** The model of a whole request, in its own unit of time, with none of the presolve's orders or bounds. */
    public static String of(SolveRequest request) {
        StringBuilder model = new StringBuilder();
        Routing.solve(
                Requests.bare(SolveRequest.of(request.project(), request.scenarios(), Budget.work(1e8))),
                presolve -> model.append(of(presolve).text()));
        return model.isEmpty()
                ? "% The lags, dates, capacities or non-renewable resources alone leave no schedule.\nconstraint false;\nsolve satisfy;\n"
                : model.toString();
    }

    /** The model of the schedules that are better than the best so far. */
    static MiniZincModel of(Presolve presolve) {
        MiniZincAdapter adapter = new MiniZincAdapter();
        Formulation formulation = new Formulation(presolve, adapter, Formulation.Aids.NONE);
        Problem problem = presolve.problem;
        Stream<String> starts = IntStream.range(0, problem.countedSize)
                .mapToObj(activity -> MiniZincAdapter.name(formulation.start(activity)));
        Stream<String> modes = IntStream.range(0, problem.countedSize)
                .mapToObj(activity -> Arrays.stream(problem.modes.of(activity))
                        .mapToObj(
                                mode -> mode + 1 + " * " + MiniZincAdapter.holds(formulation.isChosen(activity, mode)))
                        .collect(Collectors.joining(" + ")));
        String text = adapter.minimising(presolve.bestCost())
                + "output [\"{\\\"starts\\\": \", show(%s),\n  \", \\\"modes\\\": \", show(%s),\n  \", \\\"cost\\\": \", show(cost), \"}\\n\"];\n"
                        .formatted(MiniZincAdapter.list(starts), MiniZincAdapter.list(modes));
        return new MiniZincModel(text, adapter.largestSum());
    }
}
