package org.maxlag.solver.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.LongestPaths;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.RefusedException;
import org.maxlag.solver.Solution;
import org.maxlag.solver.SolveRequest;
import org.maxlag.solver.model.Incumbent;

/** One solve of a request with modes, from the steps that all backends share to the answer. */
public final class ModePresolve extends Incumbent<ModePresolve.Schedule> {
    /** An option and a start for each activity. */
    public record Schedule(int[] chosen, int[] starts) {}

    /** What tidying the answer may take beyond the budget. */
    private static final double TIDYING = 0.05;

    public final ModalProblem problem;
    /** By activity, whichever options are chosen: the least time from its start to the end of the project. */
    public final int[] tails;

    final int[] earliest;

    private ModePresolve(SolveRequest request, Meter meter, ModalProblem problem) {
        super(request, meter);
        this.problem = problem;
        earliest = problem.release.clone();
        tails = new int[problem.size];
    }

    /** The earliest starts, the tails and a lower bound, from what the lags require in any modes. */
    private void infer() {
        Arcs arcs = new Arcs(problem.size);
        problem.linksFrom.stream()
                .flatMap(List::stream)
                .filter(link -> link.from() != link.to())
                .forEach(link -> {
                    int gap = problem.leastGap(link, problem.options[link.from()], problem.options[link.to()]);
                    if (gap != ModalProblem.NONE) {
                        arcs.add(link.from(), link.to(), gap);
                    }
                });
        boolean clashes = !LongestPaths.raise(arcs, earliest)
                || IntStream.range(0, problem.size)
                        .anyMatch(activity -> earliest[activity]
                                > Math.min(
                                        problem.latestStart[activity],
                                        problem.deadline[activity] - problem.shortest(activity)));
        if (clashes) {
            proveInfeasible();
            return;
        }
        Arrays.setAll(tails, activity -> -problem.shortest(activity));
        LongestPaths.lower(arcs, tails);
        Arrays.setAll(tails, activity -> -tails[activity]);
        IntStream.range(0, problem.size).forEach(activity -> raiseBound(earliest[activity] + tails[activity]));
        for (int resource = 0; resource < problem.capacities.length && problem.affords(meter); resource++) {
            raiseBound(boundByWork(resource));
            meter.charge(5L * problem.durations.length);
        }
    }

    /**
     * Solves a request with one scenario.
     *
     * @param ordinary solves the request that is left if no activity has a choice
     */
    public static Solution solve(
            SolveRequest request, Function<SolveRequest, Solution> ordinary, Consumer<ModePresolve> backend) {
        if (request.scenarios().size() > 1) {
            throw new RefusedException(
                    "modes are chosen for one scenario; choose them first, and then ask about several");
        }
        Meter meter = request.budget().start();
        ModalProblem problem = new ModalProblem(request);
        List<Integer> clash = ModeFilter.apply(problem, meter);
        if (!clash.isEmpty()) {
            return Solution.infeasible(clash);
        }
        if (Arrays.stream(problem.options).allMatch(options -> options.length == 1)) {
            int[] modes = modesOf(
                    problem,
                    Arrays.stream(problem.options)
                            .mapToInt(options -> options[0])
                            .toArray());
            Solution solution = ordinary.apply(request.in(modes));
            return solution.hasSchedule() ? solution.withModes(modes) : solution;
        }
        ModePresolve presolve = new ModePresolve(request, meter, problem);
        presolve.infer();
        if (!presolve.isSettled()) {
            presolve.construct();
        }
        presolve.search(() -> backend.accept(presolve));
        return presolve.answer();
    }

    private static int[] modesOf(ModalProblem problem, int[] chosen) {
        return IntStream.range(0, chosen.length)
                .map(activity -> chosen[activity] - problem.first[activity])
                .toArray();
    }

    /** From the least work that each activity can leave to a resource. */
    private int boundByWork(int resource) {
        long work = 0;
        int head = problem.horizon;
        int tail = problem.horizon;
        for (int activity = 0; activity < problem.size; activity++) {
            long least = Arrays.stream(problem.options[activity])
                    .mapToLong(option -> (long) problem.durations[option] * problem.demands[option][resource])
                    .min()
                    .orElseThrow();
            if (least > 0) {
                work += least;
                head = Math.min(head, earliest[activity]);
                tail = Math.min(
                        tail,
                        Math.max(
                                0,
                                tails[activity]
                                        - Arrays.stream(problem.options[activity])
                                                .map(option -> problem.durations[option])
                                                .max()
                                                .orElseThrow()));
            }
        }
        return work == 0
                ? 0
                : (int) Math.min(problem.horizon, head + 1 + (work - 1) / problem.capacities[resource] + tail);
    }

    /** The shortest options, changed one by one for as long as that brings them nearer to the budgets; the longest way to go first. */
    private void construct() {
        int[] chosen =
                Arrays.stream(problem.options).mapToInt(options -> options[0]).toArray();
        long excess = problem.excess(chosen);
        for (int activity = 0; activity < problem.size && excess > 0 && problem.affords(meter); activity++) {
            for (int option : problem.options[activity]) {
                int before = chosen[activity];
                chosen[activity] = option;
                long changed = problem.excess(chosen);
                chosen[activity] = changed < excess ? option : before;
                excess = Math.min(excess, changed);
            }
            meter.charge((long) problem.size * problem.options[activity].length * problem.budgets.length / 4);
        }
        ModalDecoder decoder = new ModalDecoder(problem, meter);
        if (excess == 0
                && decoder.decode(
                                Sorting.indicesBy(
                                        Arrays.stream(tails).map(tail -> -tail).toArray()),
                                chosen)
                        == 0) {
            offer(new Schedule(chosen, decoder.starts));
        }
    }

    @Override
    public long cost(Schedule schedule) {
        return problem.makespan(schedule.chosen, schedule.starts);
    }

    @Override
    protected Schedule copy(Schedule schedule) {
        return new Schedule(schedule.chosen.clone(), schedule.starts.clone());
    }

    /** An exact backend leaves needless waits wherever they do not delay the end, and decoding its order removes them. */
    private synchronized Solution answer() {
        Schedule best = best().orElse(null);
        if (best == null) {
            return isInfeasible()
                    ? Solution.infeasible(
                            IntStream.range(0, problem.size).boxed().toList())
                    : Solution.unknown(mean(bound()));
        }
        ModalDecoder decoder =
                new ModalDecoder(problem, meter.remaining().withAmount(TIDYING).start());
        boolean isTidier = decoder.decode(Sorting.indicesBy(best.starts), best.chosen) == 0
                && problem.makespan(best.chosen, decoder.starts) <= bestCost();
        int[] starts = isTidier ? decoder.starts : best.starts;
        return Solution.of(starts, problem.makespan(best.chosen, starts), mean(bound()))
                .withModes(modesOf(problem, best.chosen));
    }
}
