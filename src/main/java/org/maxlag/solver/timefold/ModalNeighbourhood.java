package org.maxlag.solver.timefold;

import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.Meter;
import org.maxlag.solver.modes.ModalDecoder;
import org.maxlag.solver.modes.ModalProblem;
import org.maxlag.solver.modes.ModePresolve;

/** Scores an order with its modes, and proposes changes to them. Most changes are to an activity that holds up the end. */
final class ModalNeighbourhood {
    private static final int REACH = 8;
    /** Random changes that are tried to get back within the budgets. */
    private static final int REPAIR_TRIES = 30;

    private final ModalProblem problem;
    private final ModalDecoder decoder;
    private final SplittableRandom random;
    private final Domain.Item[] items;
    private final ModalDomain.Option[] options;
    /** The activities that have a choice. */
    private final int[] choosers;
    /** What was read from a plan last. */
    private final int[] order;

    private final int[] chosen;

    /** The present state, with its activities by start. Empty until a step asks for a move. */
    private int[] centre = {};

    private int[] centreChosen = {};
    private final IntArrayList critical = new IntArrayList();

    ModalNeighbourhood(ModalProblem problem, Meter meter, SplittableRandom random) {
        this.problem = problem;
        this.random = random;
        decoder = new ModalDecoder(problem, meter);
        items = IntStream.range(0, problem.size).mapToObj(Domain.Item::new).toArray(Domain.Item[]::new);
        options = IntStream.range(0, problem.durations.length)
                .mapToObj(ModalDomain.Option::new)
                .toArray(ModalDomain.Option[]::new);
        choosers = IntStream.range(0, problem.size)
                .filter(activity -> problem.options[activity].length > 1)
                .toArray();
        order = new int[problem.size];
        chosen = Arrays.stream(problem.options).mapToInt(own -> own[0]).toArray();
    }

    ModalDomain.Plan planOf(int[] activities, int[] modes) {
        return new ModalDomain.Plan(
                this,
                itemsOf(activities),
                Arrays.stream(choosers)
                        .mapToObj(activity -> new ModalDomain.Choice(
                                activity,
                                Arrays.stream(problem.options[activity])
                                        .mapToObj(option -> options[option])
                                        .toList(),
                                options[modes[activity]]))
                        .toList());
    }

    private List<Domain.Item> itemsOf(int[] activities) {
        Domain.Item[] listed = new Domain.Item[activities.length];
        Arrays.setAll(listed, index -> items[activities[index]]);
        return Arrays.asList(listed);
    }

    HardSoftLongScore score(ModalDomain.Plan plan) {
        plan.sequence.numbers(order);
        plan.choices.forEach(choice -> chosen[choice.activity] = choice.mode.number());
        long excess = problem.excess(chosen);
        long broken = excess > 0 ? excess + problem.size : decoder.decode(order, chosen);
        return broken > 0
                ? HardSoftLongScore.ofHard(-broken)
                : HardSoftLongScore.of(0, -problem.makespan(chosen, decoder.starts));
    }

    /** The schedule of a plan, until the next call; empty if it has none. */
    Optional<ModePresolve.Schedule> scheduleOf(ModalDomain.Plan plan) {
        return score(plan).isFeasible()
                ? Optional.of(new ModePresolve.Schedule(chosen, decoder.starts))
                : Optional.empty();
    }

    void beginStep() {
        centre = new int[0];
    }

    private void centreOn(ModalDomain.Plan plan) {
        boolean feasible = score(plan).isFeasible();
        centre = feasible ? Sorting.sortedBy(order, decoder.starts) : order.clone();
        centreChosen = chosen.clone();
        critical.clear();
        // Back from the end, through whatever ends just as a critical activity starts.
        IntHashSet criticalTimes = IntHashSet.newSetWith(problem.makespan(chosen, decoder.starts));
        for (int index = centre.length - 1; feasible && index >= 0; index--) {
            int start = decoder.starts[centre[index]];
            if (criticalTimes.contains(start + problem.durations[chosen[centre[index]]])) {
                critical.add(index);
                criticalTimes.add(start);
            }
        }
    }

    ModalMoves.Change propose(ModalDomain.Plan plan, boolean changesModes) {
        if (centre.length == 0) {
            centreOn(plan);
        }
        int index = critical.isEmpty() || random.nextInt(3) == 0
                ? random.nextInt(centre.length)
                : critical.get(random.nextInt(critical.size()));
        int activity = centre[index];
        int[] next = centre.clone();
        if (!changesModes || random.nextInt(3) == 0) {
            int reach = random.nextInt(4) == 0 ? next.length : REACH + next.length / REACH;
            int to = Math.max(
                    0,
                    Math.min(next.length - 1, index + (random.nextBoolean() ? 1 : -1) * random.nextInt(1, reach + 1)));
            System.arraycopy(
                    centre, to < index ? to : index + 1, next, to < index ? to + 1 : index, Math.abs(to - index));
            next[to] = activity;
        }
        Map<ModalDomain.Choice, ModalDomain.Option> modes = new LinkedHashMap<>();
        if (changesModes) {
            int[] changed = otherModes(problem.options[activity].length > 1 ? activity : anyChooser());
            plan.choices.stream()
                    .filter(choice -> changed[choice.activity] != centreChosen[choice.activity])
                    .forEach(choice -> modes.put(choice, options[changed[choice.activity]]));
        }
        return new ModalMoves.Change(items[activity], itemsOf(next), modes);
    }

    private int anyChooser() {
        return choosers[random.nextInt(choosers.length)];
    }

    private int[] otherModes(int activity) {
        int[] changed = centreChosen.clone();
        change(changed, activity);
        while (random.nextInt(4) == 0) {
            change(changed, anyChooser());
        }
        long excess = problem.excess(changed);
        for (int tries = 0; tries < REPAIR_TRIES && excess > 0; tries++) {
            int other = anyChooser();
            int before = changed[other];
            change(changed, other);
            long left = other == activity ? Long.MAX_VALUE : problem.excess(changed);
            changed[other] = left < excess ? changed[other] : before;
            excess = Math.min(excess, left);
        }
        return changed;
    }

    private void change(int[] modes, int activity) {
        int[] own = problem.options[activity];
        int drawn = own[random.nextInt(own.length - 1)];
        modes[activity] = drawn == modes[activity] ? own[own.length - 1] : drawn;
    }
}
