package org.maxlag.outside;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.ScheduleFile;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Validator;
import org.maxlag.solver.ProgramFailure;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;

/** What a program has said of a request so far, in lines of JSON. Each is checked as it comes. */
final class Answers {
    private final String program;
    private final SolveRequest request;
    private final int[] scenario;
    private ScheduleFile.@Nullable Entry best;
    private double makespan = Double.POSITIVE_INFINITY;
    private double bound;
    private long lines;

    /** The request must have one scenario, and its fixed starts must stand in its project as dates. */
    Answers(String program, SolveRequest request) {
        this.program = program;
        this.request = request;
        scenario = request.scenarios().get(0);
    }

    /** Throws {@link ProgramFailure} for a line that makes no sense, or cannot be true. */
    void hear(String text) {
        try {
            JsonValue line = JsonValue.parse(Path.of("output"), ++lines, text);
            if (Stream.of("starts", "lower_bound", "status")
                    .allMatch(key -> line.find(key).isEmpty())) {
                throw line.error("expected starts, lower_bound or status");
            }
            if (!line.itemsOf("starts").isEmpty()) {
                offer(ScheduleFile.of(line, request.project())).ifPresent(violation -> {
                    throw line.error("the schedule is invalid: " + violation.detail());
                });
            }
            line.find("lower_bound").ifPresent(value -> raiseBound(Math.ceil(value.decimal() - 1e-6)));
            line.find("status").ifPresent(status -> take(status, line));
            if (bound > makespan) {
                throw line.error("the proof contradicts the schedule of makespan " + Numbers.text(makespan));
            }
        } catch (BadInput senseless) {
            throw new ProgramFailure(
                    "%s: %s, in %s".formatted(program, senseless.getMessage(), InputErrors.quote(text)));
        }
    }

    private void take(JsonValue status, JsonValue line) {
        switch (status.text()) {
            case "optimal" -> {
                if (best == null) {
                    throw status.error("optimal, but without a schedule");
                }
                raiseBound(makespan);
            }
            case "infeasible" -> bound = Double.POSITIVE_INFINITY;
            case "refused" ->
                throw new RefusedException(program + " refuses: "
                        + line.find("reason").map(JsonValue::text).orElse("it gives no reason"));
            case "feasible", "unknown" -> {}
            default -> throw status.error("the status is optimal, infeasible or refused");
        }
    }

    /** Keeps a valid schedule if it is the best so far. Of any other, it gives what that breaks. */
    Optional<Validator.Violation> offer(ScheduleFile.Entry schedule) {
        Optional<Validator.Violation> violation = schedule.violation(request.project(), scenario);
        double own = violation.isPresent()
                ? makespan
                : Validator.makespan(schedule.starts(), schedule.durations(request.project(), scenario));
        if (own < makespan) {
            best = schedule;
            makespan = own;
            request.listener().accept(own);
        }
        return violation;
    }

    private void raiseBound(double value) {
        if (value > bound) {
            bound = value;
            request.boundListener().accept(value);
        }
    }

    Solution solution() {
        if (best != null) {
            return Solution.of(best.starts(), makespan, bound).withModes(best.modes());
        }
        return Double.isFinite(bound)
                ? Solution.unknown(bound)
                : Solution.infeasible(
                        IntStream.range(0, request.project().size()).boxed().toList());
    }
}
