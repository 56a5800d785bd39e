package org.maxlag.solver.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A random small model with every kind of constraint, and its twin: a test of each constraint by its definition. */
final class PlainModel {
    record Gap(int earlier, int later, int gap, long guard) {}

    final Model model = new Model();
    final List<Task> tasks = new ArrayList<>();
    final List<Gap> gaps = new ArrayList<>();
    final int[][] demands;
    final int[] capacities;

    private final int[] choices;
    private final int last;

    PlainModel(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = 5;
        choices = new int[] {model.choice(2), model.choice(2)};
        capacities = random.ints(2, 2, 5).toArray();
        demands = new int[size][];
        for (int task = 0; task < size; task++) {
            int start = model.time(random.nextInt(2), random.nextInt(4, 8));
            demands[task] = Arrays.stream(capacities)
                    .map(capacity -> random.nextInt(capacity + 1))
                    .toArray();
            long presence = random.nextInt(4) == 0 ? Literal.atMost(choices[random.nextInt(2)], 0) : Literal.TRUE;
            tasks.add(
                    task > 0
                            ? new Task(start, start, random.nextInt(1, 4), presence)
                            : new Task(start, model.time(1, 9), 0, presence));
        }
        addGap(tasks.get(0).start(), tasks.get(0).end(), 1, Literal.TRUE);
        addGap(tasks.get(0).end(), tasks.get(0).start(), -3, Literal.TRUE);
        for (int left = random.nextInt(6); left > 0; left--) {
            int choice = choices[random.nextInt(2)];
            long[] guards = {Literal.TRUE, Literal.atLeast(choice, 1), Literal.atMost(choice, 0)};
            addGap(
                    tasks.get(random.nextInt(size)).start(),
                    tasks.get(random.nextInt(size)).end(),
                    random.nextInt(-3, 2),
                    guards[random.nextInt(3)]);
        }
        last = model.variable(0, 10);
        tasks.forEach(task -> addGap(task.end(), last, task.offset(), Literal.TRUE));
        model.addCapacities(tasks, demands, capacities, random.nextBoolean() ? 3 : 1000, 1);
        model.addSumAtMost(choices, 1);
        List<Task> large = IntStream.range(1, size)
                .filter(task ->
                        2 * demands[task][0] > capacities[0] && tasks.get(task).presence() == Literal.TRUE)
                .mapToObj(tasks::get)
                .toList();
        model.addClique(
                large.stream().mapToInt(Task::start).toArray(),
                large.stream().mapToInt(Task::offset).toArray());
        model.addCost(last, 1);
        model.addCost(tasks.get(1).start(), 1);
    }

    private void addGap(int earlier, int later, int gap, long guard) {
        gaps.add(new Gap(earlier, later, gap, guard));
        model.addGap(earlier, later, gap, guard);
    }

    int cost(int[] values) {
        return values[last] + values[tasks.get(1).start()];
    }

    List<int[]> solutions() {
        List<int[]> found = new ArrayList<>();
        extend(new int[model.size()], 1, found);
        return found;
    }

    private void extend(int[] values, int variable, List<int[]> found) {
        if (variable == values.length) {
            found.add(values.clone());
            return;
        }
        for (values[variable] = model.bounds.get(2 * variable);
                values[variable] <= -model.bounds.get(2 * variable + 1);
                values[variable]++) {
            if (holdsUpTo(values, variable)) {
                extend(values, variable + 1, found);
            }
        }
    }

    /** All constraints on the variables up to the given one. */
    boolean holdsUpTo(int[] values, int variable) {
        for (Gap gap : gaps) {
            if (Math.max(gap.earlier, gap.later) <= variable
                    && Literal.holds(gap.guard, values)
                    && values[gap.later] < values[gap.earlier] + gap.gap) {
                return false;
            }
        }
        for (int time = 0; time < 10; time++) {
            int[] room = {capacities[0], capacities[1]};
            for (int index = 0; index < tasks.size(); index++) {
                Task task = tasks.get(index);
                if (task.end() <= variable
                        && Literal.holds(task.presence(), values)
                        && values[task.start()] <= time
                        && time < values[task.end()] + task.offset()) {
                    room[0] -= demands[index][0];
                    room[1] -= demands[index][1];
                }
            }
            if (room[0] < 0 || room[1] < 0) {
                return false;
            }
        }
        return variable < choices[1] || values[choices[0]] + values[choices[1]] <= 1;
    }
}
