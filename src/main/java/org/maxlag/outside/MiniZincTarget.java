package org.maxlag.outside;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.internal.Executables;
import org.maxlag.solver.Budget;
import org.maxlag.solver.ProgramFailure;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.SolveRequest;

/**
 * One of MiniZinc's solvers, as it describes itself.
 *
 * @param flags those of MiniZinc's standard flags that it takes
 * @param isFloating whether it computes in floating point, as MIP solvers do
 */
record MiniZincTarget(String id, String name, List<String> flags, boolean isFloating) {
    static final String PROGRAM = "minizinc";

    private static final Budget TO_ANSWER_AT_ALL = Budget.seconds(30);

    /** A solver that answers only at its end has to end before it is stopped. */
    private static final double SEARCH_SHARE = 0.8;

    private static final Map<String, MiniZincTarget> KNOWN = new ConcurrentHashMap<>();

    /** Throws {@link RefusedException} unless the solver is there and answers. */
    static MiniZincTarget named(String solver) {
        return KNOWN.computeIfAbsent(solver, MiniZincTarget::ask);
    }

    private static MiniZincTarget ask(String solver) {
        if (Executables.onPath(PROGRAM).isEmpty()) {
            throw new RefusedException(
                    "the program minizinc is not on the PATH; get it from minizinc.org, or with 'apt install minizinc', which brings Gecode");
        }
        StringBuilder text = new StringBuilder();
        try {
            Program.run(
                    List.of(PROGRAM, "--solver", solver, "-"),
                    "var 0..1: x; solve minimize x;",
                    TO_ANSWER_AT_ALL,
                    line -> {});
            Program.run(List.of(PROGRAM, "--solver-json", solver), "", TO_ANSWER_AT_ALL, text::append);
        } catch (ProgramFailure failure) {
            throw new RefusedException("MiniZinc cannot use the solver %s; 'minizinc --solvers' lists those that it has"
                    .formatted(InputErrors.quote(solver)));
        }
        JsonValue described = JsonValue.parse(Path.of(PROGRAM), 1, text.toString());
        return new MiniZincTarget(
                described.get("id").text(),
                described.get("name").text(),
                texts(described, "stdFlags"),
                texts(described, "tags").contains("mip"));
    }

    private static List<String> texts(JsonValue described, String key) {
        return described.itemsOf(key).stream().map(JsonValue::text).toList();
    }

    /** No solver states the size of its integers. Gecode, Chuffed and most others have 32 bits, and CP-SAT has 64. */
    boolean isNarrow() {
        return !isFloating && !id.contains("cp-sat") && !id.contains("ortools");
    }

    /** The options for a request, as far as the solver takes them. */
    List<String> options(SolveRequest request, Budget limit) {
        List<String> options = new ArrayList<>();
        // MiniZinc 2.6 crashes when it reports SCIP's schedules as they come.
        if ((flags.contains("-i") || flags.contains("-a")) && !id.endsWith(".scip")) {
            options.add("--intermediate-solutions");
        } else {
            long millis = Math.max(1, (long) (1000 * SEARCH_SHARE * limit.amount()));
            options.addAll(List.of("--time-limit", Long.toString(Math.min(millis, Integer.MAX_VALUE))));
        }
        if (flags.contains("-f")) {
            options.add("-f");
        }
        if (flags.contains("-r")) {
            options.addAll(List.of("-r", Integer.toString(Long.hashCode(request.seed()) & Integer.MAX_VALUE)));
        }
        if (flags.contains("-p") && request.threads() > 1) {
            options.addAll(List.of("-p", Integer.toString(request.threads())));
        }
        return options;
    }
}
