package org.maxlag.solver.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.maxlag.graph.Arcs;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.modes.ModePresolve.Schedule;

/**
 * A request with modes as a constraint model, stated once for all exact backends. Each option has a flag. As options are sorted by
 * duration, another flag says "this one or a longer one", so that lags tighten before a mode is decided.
 */
public final class Formulation {
    /** Beyond this, the pairs are too many for flags of their own. */
    private static final int MAX_SIZE_FOR_ORDERS = 600;

    /** Of what is left of the budget. The flags for orders only speed a search up, so those that do not fit in are left out. */
    private static final double ORDERS_SHARE = 0.1;

    /** A variable or a constraint, with the backend's work on it, in a meter's steps. */
    private static final int STEPS_PER_ITEM = 100;

    private final ModePresolve presolve;
    private final ModalProblem problem;
    private final ModeModel model;
    /** By variable, its value in a schedule. */
    private final List<ToIntFunction<Schedule>> meanings = new ArrayList<>();

    private final int always;
    private final int[] starts;
    private final int[] ends;
    /** By option. */
    private final int[] isChosen;

    private final int[] isChosenOrLonger;

    /** @param withOrders whether activities that may be too large to run side by side get flags for their order */
    public Formulation(ModePresolve presolve, ModeModel model, boolean withOrders) {
        this.presolve = presolve;
        this.model = model;
        problem = presolve.problem;
        always = flag(false, schedule -> true);
        model.addClause(always);
        starts = new int[problem.size];
        ends = new int[problem.size];
        isChosen = new int[problem.durations.length];
        isChosenOrLonger = new int[isChosen.length];
        int latest = (int) Math.min(problem.horizon, presolve.bestCost());
        int makespan = time(
                (int) presolve.bound(), latest, schedule -> problem.makespan(schedule.chosen(), schedule.starts()));
        for (int activity = 0; activity < problem.size; activity++) {
            addActivity(activity, latest);
            model.addGap(ends[activity], makespan, 0, always);
        }
        problem.linksFrom.stream()
                .flatMap(List::stream)
                .filter(link -> link.from() != link.to())
                .forEach(this::addLink);
        addResources();
        Meter orders = presolve.meter.share(ORDERS_SHARE);
        for (int first = 0; withOrders && problem.size <= MAX_SIZE_FOR_ORDERS && first < problem.size; first++) {
            for (int second = 0; second < first && !orders.isSpent(); second++) {
                orders.charge(addOrders(first, second));
            }
        }
        model.minimise(makespan);
    }

    private int time(int earliest, int latest, ToIntFunction<Schedule> meaning) {
        meanings.add(meaning);
        return model.time(earliest, Math.max(earliest, latest));
    }

    private int flag(boolean isChoice, Predicate<Schedule> meaning) {
        meanings.add(schedule -> meaning.test(schedule) ? 1 : 0);
        return model.flag(isChoice);
    }

    private int endIn(Schedule schedule, int activity) {
        return schedule.starts()[activity] + problem.durations[schedule.chosen()[activity]];
    }

    private void addActivity(int activity, int latest) {
        int[] options = problem.options[activity];
        presolve.spend((long) STEPS_PER_ITEM * options.length);
        int earliest = presolve.earliest[activity];
        starts[activity] = time(
                earliest,
                Math.min(problem.latestStart[activity], latest - presolve.tails[activity]),
                schedule -> schedule.starts()[activity]);
        ends[activity] = time(
                earliest + problem.shortest(activity),
                Math.min(problem.deadline[activity], latest),
                schedule -> endIn(schedule, activity));
        for (int index = options.length - 1; index >= 0; index--) {
            int option = options[index];
            int[] longer = Arrays.copyOfRange(options, index, options.length);
            int from = index == 0
                    ? always
                    : flag(
                            true,
                            schedule -> Arrays.stream(longer).anyMatch(other -> other == schedule.chosen()[activity]));
            isChosenOrLonger[option] = from;
            isChosen[option] =
                    longer.length == 1 ? from : flag(false, schedule -> schedule.chosen()[activity] == option);
            if (longer.length > 1) {
                int beyond = isChosenOrLonger[longer[1]];
                model.addClause(~beyond, from);
                model.addClause(~isChosen[option], from);
                model.addClause(~isChosen[option], ~beyond);
                model.addClause(isChosen[option], ~from, beyond);
            }
            model.addGap(starts[activity], ends[activity], problem.durations[option], from);
        }
    }

    /** What holds for all options, for each tail of them at either end, for single ones, and last for pairs. */
    private void addLink(ModalProblem.Link link) {
        int[] froms = problem.options[link.from()];
        int[] tos = problem.options[link.to()];
        presolve.spend(STEPS_PER_ITEM + (long) froms.length * tos.length);
        int[] leastFrom = Arrays.stream(froms)
                .map(from -> problem.leastGap(link, new int[] {from}, tos))
                .toArray();
        int[] leastTo = Arrays.stream(tos)
                .map(to -> problem.leastGap(link, froms, new int[] {to}))
                .toArray();
        int least = Arrays.stream(leastFrom).min().orElseThrow();
        addGap(link, least, ModalProblem.NONE, always);
        addSide(link, froms, least, leastFrom);
        addSide(link, tos, least, leastTo);
        for (int row = 0; row < froms.length; row++) {
            for (int column = 0; column < tos.length; column++) {
                int from = froms[row];
                int to = tos[column];
                int gap = problem.gap(link, from, to);
                if (gap > Math.max(leastFrom[row], leastTo[column])) {
                    presolve.spend(STEPS_PER_ITEM);
                    int both = flag(
                            false,
                            schedule -> schedule.chosen()[link.from()] == from && schedule.chosen()[link.to()] == to);
                    model.addClause(~isChosen[from], ~isChosen[to], both);
                    addGap(link, gap, least, both);
                }
            }
        }
    }

    /** @param gaps by option, what holds whichever is chosen at the other end */
    private void addSide(ModalProblem.Link link, int[] options, int least, int[] gaps) {
        int known = least;
        for (int index = 0; index < options.length; index++) {
            int gap = Arrays.stream(gaps, index, gaps.length).min().orElseThrow();
            addGap(link, gap, known, isChosenOrLonger[options[index]]);
            addGap(link, gaps[index], gap, isChosen[options[index]]);
            known = gap;
        }
    }

    private void addGap(ModalProblem.Link link, int gap, int known, int literal) {
        if (gap > known) {
            model.addGap(starts[link.from()], starts[link.to()], gap, literal);
        }
    }

    private void addResources() {
        List<ModeModel.Run> runs = new ArrayList<>();
        for (int activity = 0; activity < problem.size; activity++) {
            for (int option : problem.options[activity]) {
                if (problem.durations[option] > 0) {
                    runs.add(new ModeModel.Run(
                            starts[activity], problem.durations[option], problem.demands[option], isChosen[option]));
                }
            }
        }
        problem.outages.stream()
                .filter(away -> away.from() < presolve.bestCost())
                .forEach(away -> runs.add(new ModeModel.Run(
                        time(away.from(), away.from(), schedule -> away.from()),
                        away.length(),
                        away.demands(),
                        always)));
        presolve.spend((long) runs.size() * (STEPS_PER_ITEM + problem.capacities.length));
        model.addCapacities(runs, problem.capacities);
        presolve.spend((long) STEPS_PER_ITEM * problem.budgets.length * problem.durations.length);
        int[][] flags = Arrays.stream(problem.options)
                .map(options -> Sorting.gather(isChosen, options))
                .toArray(int[][]::new);
        IntStream.range(0, problem.budgets.length)
                .forEach(budget -> model.addBudget(
                        flags,
                        Arrays.stream(problem.options)
                                .map(options -> Arrays.stream(options)
                                        .map(option -> problem.costs[option][budget])
                                        .toArray())
                                .toArray(int[][]::new),
                        problem.budgets[budget]));
    }

    /** Gives the steps that it took. */
    private long addOrders(int first, int second) {
        long steps = (long) problem.options[first].length
                * problem.options[second].length
                * (1 + problem.capacities.length / 16);
        Arcs rivals = new Arcs(4);
        for (int option : problem.options[first]) {
            for (int other : problem.options[second]) {
                if (Math.min(problem.durations[option], problem.durations[other]) > 0
                        && !Problem.hasRoomForBoth(
                                problem.demands[option], problem.demands[other], problem.capacities)) {
                    rivals.add(option, other, 0);
                }
            }
        }
        if (rivals.size == 0) {
            return steps;
        }
        int before = flag(false, schedule -> endIn(schedule, first) <= schedule.starts()[second]);
        boolean isSure = rivals.size == problem.options[first].length * problem.options[second].length;
        int after = isSure ? ~before : flag(false, schedule -> endIn(schedule, second) <= schedule.starts()[first]);
        model.addGap(ends[first], starts[second], 0, before);
        model.addGap(ends[second], starts[first], 0, after);
        for (int pair = 0; pair < rivals.size && !isSure; pair++) {
            model.addClause(IntStream.of(~isChosen[rivals.tail[pair]], ~isChosen[rivals.head[pair]], before, after)
                    .distinct()
                    .toArray());
        }
        return steps + (long) STEPS_PER_ITEM * (isSure ? 1 : rivals.size);
    }

    /** The value of each variable in a schedule. */
    public int[] valuesOf(Schedule schedule) {
        return meanings.stream()
                .mapToInt(meaning -> meaning.applyAsInt(schedule))
                .toArray();
    }

    /** The schedule of a solution. */
    public Schedule scheduleOf(IntUnaryOperator valueOf) {
        return new Schedule(
                Arrays.stream(problem.options)
                        .mapToInt(options -> Arrays.stream(options)
                                .filter(option -> valueOf.applyAsInt(isChosen[option]) == 1)
                                .findFirst()
                                .orElseThrow())
                        .toArray(),
                Arrays.stream(starts).map(valueOf).toArray());
    }
}
