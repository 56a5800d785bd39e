package org.maxlag.solver;

import java.util.List;
import java.util.Locale;

/**
 * A {@link Solver}'s answer.
 *
 * @param starts the schedule; empty without one
 * @param makespan its mean makespan over the scenarios; NaN without a schedule
 * @param lowerBound the objective that no schedule can beat; NaN if none exists
 * @param clash when infeasible, the activities that cannot be scheduled together
 * @param modes with the schedule of a project that has modes, each activity's, counted from 0; else empty
 * @param route the last stage that was needed for the schedule or the bound
 * @param objective the schedule's mean value of the project's objective, by default its makespan; NaN without a schedule
 */
public record Solution(
        Status status,
        int[] starts,
        double makespan,
        double lowerBound,
        List<Integer> clash,
        int[] modes,
        Route route,
        double objective) {

    /** The same answer with the modes of its schedule. */
    public Solution withModes(int[] chosen) {
        return new Solution(status, starts, makespan, lowerBound, clash, chosen, route, objective);
    }

    /** The same answer from another stage. */
    public Solution withRoute(Route stage) {
        return new Solution(status, starts, makespan, lowerBound, clash, modes, stage, objective);
    }

    /** The stages of a built-in backend. */
    public enum Route {
        /** The quick reasoning that all of them share. */
        PRESOLVE,
        /** The search for large projects, which they share too. */
        BLOCKS,
        /** Its own search. */
        BACKEND;

        /** The name in files. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What is known. */
    public enum Status {
        /** A schedule, and the proof that none is better. */
        OPTIMAL,
        /** A schedule. */
        FEASIBLE,
        /** The proof that there is no schedule. */
        INFEASIBLE,
        /** Neither a schedule nor a proof. */
        UNKNOWN;

        /** The name in files and on the command line. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A schedule, which is optimal if it meets the bound. */
    public static Solution of(int[] starts, double makespan, double lowerBound) {
        return of(starts, makespan, makespan, lowerBound);
    }

    /** The same under any objective. */
    public static Solution of(int[] starts, double makespan, double objective, double lowerBound) {
        Status status = objective <= lowerBound ? Status.OPTIMAL : Status.FEASIBLE;
        return new Solution(
                status,
                starts,
                makespan,
                Math.min(objective, lowerBound),
                List.of(),
                new int[0],
                Route.BACKEND,
                objective);
    }

    /** No schedule exists. */
    public static Solution infeasible(List<Integer> clash) {
        return new Solution(
                Status.INFEASIBLE,
                new int[0],
                Double.NaN,
                Double.NaN,
                List.copyOf(clash),
                new int[0],
                Route.BACKEND,
                Double.NaN);
    }

    /** Nothing was found within the budget. */
    public static Solution unknown(double lowerBound) {
        return new Solution(
                Status.UNKNOWN, new int[0], Double.NaN, lowerBound, List.of(), new int[0], Route.BACKEND, Double.NaN);
    }

    /** Whether the answer comes with a proof: that the schedule is optimal, or that there is none. */
    public boolean isProved() {
        return status == Status.OPTIMAL || status == Status.INFEASIBLE;
    }

    /** Whether there is a schedule. */
    public boolean hasSchedule() {
        return status == Status.OPTIMAL || status == Status.FEASIBLE;
    }
}
