package org.maxlag.experiment;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.maxlag.format.Migrations;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Validator;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Feature;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.Solver;
import org.maxlag.solver.WarmUp;

/**
 * One backend on one instance with one seed.
 *
 * @param status the solution's, or {@link #REFUSED} or {@link #ERROR}
 * @param note why it was refused, or what went wrong
 * @param limit in seconds; NaN under a limit on work
 * @param progress each change of the best objective or bound, up to the answer
 * @param counts what the search has counted, in the order of {@link Solver.Count}
 */
public record SolverTrial(
        Key key,
        String status,
        String note,
        Solution solution,
        double seconds,
        double limit,
        List<Moment> progress,
        long[] counts) {
    /** The file with a row for each trial. */
    public static final String FILE = "solvers.csv";

    public static final String REFUSED = "refused";
    public static final String ERROR = "error";

    /** A search that stops this close to its limit is taken to have run out of time. */
    private static final double TIME_OUT_SHARE = 0.98;

    /** What tells the trials apart. */
    public record Key(String set, String instance, String solver, long seed) {
        /** Of the instance. */
        public String label() {
            return set + "/" + instance;
        }

        @Override
        public String toString() {
            return "%s, %s, seed %d".formatted(label(), solver, seed);
        }
    }

    /** What was known after so many seconds. The objective, by default the makespan, is infinite without a schedule, and the bound if there can be none. */
    public record Moment(double seconds, double objective, double bound) {
        public static final Moment NOTHING = new Moment(0, Double.POSITIVE_INFINITY, 0);

        /** An answer that came after so many seconds. */
        public static Moment of(double seconds, Solution solution) {
            return new Moment(
                    seconds,
                    solution.hasSchedule() ? solution.objective() : NOTHING.objective,
                    solution.status() == Solution.Status.INFEASIBLE ? Double.POSITIVE_INFINITY : solution.lowerBound());
        }
    }

    /** Solves, on a backend that has been prepared, and has the validator judge the schedule. A failure of the backend is thrown. */
    public static SolverTrial run(Instance instance, Solver solver, SolveRequest request) {
        Key key = new Key(instance.set(), instance.name(), solver.name(), request.seed());
        WarmUp.forModes(solver, request.project());
        Recorder recorder = new Recorder();
        Solution solution;
        try {
            Feature.require(solver, request.project());
            solution = solver.solve(recorder.listeningTo(request));
        } catch (RefusedException refused) {
            return withoutAnswer(
                    key, REFUSED, String.valueOf(refused.getMessage()), recorder.seconds(), request.budget());
        }
        double seconds = recorder.seconds();
        if (solution.hasSchedule()) {
            Validator.require(
                    instance.project(),
                    solution.modes(),
                    solution.starts(),
                    request.scenarios().get(0));
        }
        return new SolverTrial(
                key,
                solution.status().label(),
                "",
                solution,
                seconds,
                limitOf(request.budget()),
                recorder.progressUpTo(Moment.of(seconds, solution)),
                recorder.counts());
    }

    static SolverTrial withoutAnswer(Key key, String status, String note, double seconds, Budget budget) {
        return new SolverTrial(
                key,
                status,
                note,
                Solution.unknown(0),
                seconds,
                limitOf(budget),
                List.of(),
                new long[Solver.Count.values().length]);
    }

    static double limitOf(Budget budget) {
        return budget.repeatable() ? Double.NaN : budget.amount();
    }

    /** The solution of a stored trial, which does not keep the activities that clash. */
    public static Solution solution(
            String status,
            double makespan,
            double objective,
            double bound,
            int[] starts,
            int[] modesFromOne,
            String route) {
        Solution.Status known = status.equals(REFUSED) || status.equals(ERROR)
                ? Solution.Status.UNKNOWN
                : named(Solution.Status.values(), status);
        return new Solution(
                known,
                starts,
                makespan,
                bound,
                List.of(),
                Arrays.stream(modesFromOne).map(mode -> mode - 1).toArray(),
                route.isEmpty() ? Solution.Route.BACKEND : named(Solution.Route.values(), route),
                objective);
    }

    private static <T extends Enum<T>> T named(T[] values, String name) {
        return Stream.of(values)
                .filter(value -> value.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(InputErrors.quote(name) + " is none of "
                        + Arrays.toString(values).toLowerCase(Locale.ROOT)));
    }

    /** The modes of its schedule, as files have them. */
    public int[] modesFromOne() {
        return Arrays.stream(solution.modes()).map(mode -> mode + 1).toArray();
    }

    /** What was known at its end. */
    public Moment answer() {
        return Moment.of(seconds, solution);
    }

    /** Whether its schedule is judged by something else than its makespan. */
    public boolean hasObjective() {
        return Double.compare(solution.objective(), solution.makespan()) != 0;
    }

    public long count(Solver.Count kind) {
        return counts[List.of(Solver.Count.values()).indexOf(kind)];
    }

    /** Empty if there is no answer. */
    public String route() {
        return status.equals(REFUSED) || status.equals(ERROR)
                ? ""
                : solution.route().label();
    }

    public boolean timedOut() {
        return !solution.isProved() && !route().isEmpty() && seconds >= TIME_OUT_SHARE * limit;
    }

    /** What was known by a given time. */
    public Moment at(double time) {
        return progress.stream()
                .filter(moment -> moment.seconds <= time)
                .reduce(Moment.NOTHING, (earlier, later) -> later);
    }

    /** The journal's form. */
    ObjectNode toJson() {
        ObjectNode root = Json.object().put("unit", key.toString()).put("errors", status.equals(ERROR));
        root.putArray("runs")
                .addObject()
                .put("status", status)
                .put("note", note)
                .put("makespan", Numbers.text(solution.makespan()))
                .put("objective", Numbers.text(solution.objective()))
                .put("lower_bound", Numbers.text(solution.lowerBound()))
                .put("starts", Numbers.text(solution.starts()))
                .put("modes", Numbers.text(modesFromOne()))
                .put("route", route())
                .put("seconds", seconds)
                .putPOJO("counts", counts)
                .putPOJO(
                        "progress",
                        progress.stream()
                                .map(moment -> new double[] {moment.seconds, moment.objective, moment.bound})
                                .toList());
        return root;
    }

    static SolverTrial fromJson(Key key, Budget budget, JsonValue root) {
        JsonValue run = Migrations.trial(root.get("runs").items().get(0));
        String status = run.get("status").text();
        return run.check(() -> new SolverTrial(
                key,
                status,
                run.get("note").text(),
                solution(
                        status,
                        number(run.get("makespan")),
                        number(run.get("objective")),
                        number(run.get("lower_bound")),
                        Numbers.wholes(run.get("starts").text()),
                        Numbers.wholes(run.get("modes").text()),
                        run.get("route").text()),
                run.get("seconds").decimal(),
                limitOf(budget),
                run.itemsOf("progress").stream()
                        .map(JsonValue::items)
                        .map(moment -> new Moment(number(moment.get(0)), number(moment.get(1)), number(moment.get(2))))
                        .toList(),
                run.itemsOf("counts").stream()
                        .mapToLong(count -> Long.parseLong(count.text()))
                        .toArray()));
    }

    private static double number(JsonValue value) {
        return value.text().isEmpty() ? Double.NaN : Double.parseDouble(value.text());
    }
}
