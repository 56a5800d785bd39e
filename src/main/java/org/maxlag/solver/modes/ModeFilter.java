package org.maxlag.solver.modes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.solver.Meter;

/** Drops the options that cannot be used, and those that another option of the same activity beats or equals in every respect. */
final class ModeFilter {
    private final ModalProblem problem;
    private final Meter meter;
    /** By budget: what is left of it if every activity takes its cheapest option, and whether it can run out at all. */
    private final long[] slack;

    private final boolean[] canRunOut;

    private ModeFilter(ModalProblem problem, Meter meter) {
        this.meter = meter;
        this.problem = problem;
        slack = new long[problem.budgets.length];
        canRunOut = new boolean[slack.length];
    }

    /** Gives the activities that clash, if it finds that there is no schedule; otherwise none. */
    static List<Integer> apply(ModalProblem problem, Meter meter) {
        return new ModeFilter(problem, meter).run();
    }

    private List<Integer> run() {
        for (boolean changed = true; changed; changed &= problem.affords(meter)) {
            changed = false;
            for (int budget = 0; budget < slack.length; budget++) {
                slack[budget] = problem.budgets[budget];
                long most = 0;
                for (int activity = 0; activity < problem.size; activity++) {
                    slack[budget] -= costs(activity, budget).min().orElseThrow();
                    most += costs(activity, budget).max().orElseThrow();
                }
                canRunOut[budget] = most > problem.budgets[budget];
            }
            if (Arrays.stream(slack).anyMatch(left -> left < 0)) {
                return IntStream.range(0, problem.size).boxed().toList();
            }
            for (int activity = 0; activity < problem.size; activity++) {
                changed |= filter(activity);
                if (problem.options[activity].length == 0) {
                    return List.of(activity);
                }
            }
        }
        return List.of();
    }

    private IntStream costs(int activity, int budget) {
        return Arrays.stream(problem.options[activity]).map(option -> problem.costs[option][budget]);
    }

    /** Of two equal options, the first stays. Without time left, only those that cannot be used are dropped. */
    private boolean filter(int activity) {
        int[] before = problem.options[activity];
        int[] usable = Arrays.stream(before)
                .filter(option -> isUsable(activity, option))
                .toArray();
        meter.charge((long) usable.length * usable.length * (4 + problem.capacities.length / 16));
        problem.options[activity] = Arrays.stream(usable)
                .filter(option -> !problem.affords(meter)
                        || Arrays.stream(usable)
                                .noneMatch(rival -> isAsGood(activity, rival, option)
                                        && (rival < option || !isAsGood(activity, option, rival))))
                .toArray();
        return problem.options[activity].length < before.length;
    }

    private boolean isUsable(int activity, int option) {
        int duration = problem.durations[option];
        return problem.release[activity] + duration <= problem.deadline[activity]
                && (duration == 0 || isAtMost(problem.demands[option], problem.capacities))
                && IntStream.range(0, slack.length)
                        .allMatch(budget -> problem.costs[option][budget]
                                        - costs(activity, budget).min().orElseThrow()
                                <= slack[budget])
                && problem.linksFrom.get(activity).stream()
                        .noneMatch(link -> link.to() == activity && problem.gap(link, option, option) > 0);
    }

    private boolean isAsGood(int activity, int option, int other) {
        return problem.durations[option] <= problem.durations[other]
                && isAtMost(problem.demands[option], problem.demands[other])
                && IntStream.range(0, slack.length)
                        .allMatch(budget ->
                                !canRunOut[budget] || problem.costs[option][budget] <= problem.costs[other][budget])
                && problem.linksFrom.get(activity).stream()
                        .allMatch(link -> link.to() == activity
                                || Arrays.stream(problem.options[link.to()])
                                        .allMatch(to -> problem.gap(link, option, to) <= problem.gap(link, other, to)))
                && problem.linksInto.get(activity).stream()
                        .allMatch(link -> link.from() == activity
                                || Arrays.stream(problem.options[link.from()])
                                        .allMatch(from ->
                                                problem.gap(link, from, option) <= problem.gap(link, from, other)));
    }

    private static boolean isAtMost(int[] amounts, int[] limits) {
        for (int resource = 0; resource < limits.length; resource++) {
            if (amounts[resource] > limits[resource]) {
                return false;
            }
        }
        return true;
    }
}
