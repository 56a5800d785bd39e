package org.maxlag.solver.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.ConstraintModel.Condition;
import org.maxlag.solver.model.Problem;
import org.maxlag.solver.model.Schedule;
import org.maxlag.solver.presolve.Presolve;

/**
 * The set-up times of one resource in one scenario. Every two users get a flag for their order, under which the set-up holds. That is exact
 * unless some activity is a short cut. Then such a pair only has to leave room for an activity in between, and further flags say who is next.
 */
final class Line {
    private final Presolve presolve;
    private final Problem problem;
    private final Variables variables;
    private final ModeFlags modes;
    private final Times times;
    private final int line;
    private final int[] durations;
    private final Condition isWaived;

    /** The activities that are users in some mode. */
    private final int[] users;

    /** By activity. */
    private final Condition[] isUser;

    Line(
            Presolve presolve,
            Variables variables,
            ModeFlags modes,
            Times times,
            int line,
            int scenario,
            Condition isWaived) {
        this.presolve = presolve;
        this.variables = variables;
        this.modes = modes;
        this.times = times;
        this.line = line;
        this.isWaived = isWaived;
        problem = presolve.problem;
        durations = problem.durations[scenario];
        users = IntStream.range(0, problem.countedSize)
                .filter(activity -> usingModes(activity).length > 0)
                .toArray();
        isUser = new Condition[problem.size];
    }

    private boolean uses(int activity, int mode) {
        return problem.successions.uses(problem, line, activity, problem.row(activity, mode), durations);
    }

    private int[] usingModes(int activity) {
        return Arrays.stream(problem.modes.of(activity))
                .filter(mode -> uses(activity, mode))
                .toArray();
    }

    private int shortest(int activity) {
        return Arrays.stream(usingModes(activity))
                .map(mode -> durations[problem.row(activity, mode)])
                .min()
                .orElse(-1);
    }

    void add() {
        Arrays.stream(users).forEach(activity -> isUser[activity] = userFlag(activity));
        boolean hasShortCut = problem.successions.hasShortCut(line, this::shortest);
        int most = hasShortCut ? Arrays.stream(users).map(this::shortest).min().orElseThrow() : Integer.MAX_VALUE;
        for (int index = 0; index < users.length; index++) {
            presolve.spend((long) Variables.STEPS_PER_ITEM * index);
            for (int other = 0; other < index; other++) {
                addOrder(users[index], users[other], most);
            }
        }
        if (hasShortCut) {
            addNeighbours();
        }
    }

    private Condition userFlag(int activity) {
        int[] using = usingModes(activity);
        if (using.length == problem.modes.of(activity).length || using.length == 1) {
            return using.length == problem.modes.of(activity).length
                    ? Condition.ALWAYS
                    : modes.isChosen(activity, using[0]);
        }
        Condition flag = variables.flag(schedule -> uses(activity, schedule.modes()[activity]));
        Arrays.stream(problem.modes.of(activity))
                .forEach(mode -> variables.addClause(
                        modes.isChosen(activity, mode).not(), uses(activity, mode) ? flag : flag.not()));
        return flag;
    }

    private void addOrder(int first, int second, int most) {
        int forwards = Math.min(most, problem.successions.gap(line, first, second));
        int backwards = Math.min(most, problem.successions.gap(line, second, first));
        if (forwards > 0 || backwards > 0) {
            Condition before = gapFlag(first, second, forwards);
            boolean isSure =
                    Stream.of(isUser[first], isUser[second], isWaived.not()).allMatch(Condition.ALWAYS::equals);
            if (isSure) {
                times.addAfterEnd(second, durations, times.starts()[first], backwards, before.not());
            } else {
                variables.addClause(
                        isUser[first].not(), isUser[second].not(), isWaived, before, gapFlag(second, first, backwards));
            }
        }
    }

    private Condition gapFlag(int from, int to, int gap) {
        Condition flag =
                variables.flag(schedule -> times.endIn(schedule, from, durations) + gap <= schedule.starts()[to]);
        times.addAfterEnd(from, durations, times.starts()[to], gap, flag);
        return flag;
    }

    /** Each user has a next one or is the last. None is next to two, and there is one last, so they form a single row. */
    private void addNeighbours() {
        Function<Schedule, int[]> nextIn = new Neighbours();
        IntArrayList[] into = new IntArrayList[problem.size + 1];
        Arrays.setAll(into, unused -> new IntArrayList());
        for (int from : users) {
            presolve.spend(2L * Variables.STEPS_PER_ITEM * users.length);
            List<Condition> options = new ArrayList<>(List.of(isUser[from].not(), isWaived));
            for (int to : IntStream.concat(Arrays.stream(users), IntStream.of(problem.size))
                    .filter(other -> other != from)
                    .toArray()) {
                Condition isNext = variables.choice(schedule -> nextIn.apply(schedule)[from] == to);
                if (to < problem.size) {
                    times.addAfterEnd(
                            from, durations, times.starts()[to], problem.successions.gap(line, from, to), isNext);
                    variables.addClause(isNext.not(), isUser[to]);
                }
                options.add(isNext);
                into[to].add(isNext.variable());
            }
            variables.addClause(options.toArray(Condition[]::new));
        }
        Arrays.stream(into)
                .filter(flags -> flags.size() > 1)
                .forEach(flags -> variables.model.addSumAtMost(flags.toArray(), 1));
    }

    /** By activity, the next user in a schedule, or the problem's size after the last; -1 where there is no such neighbour. It keeps its last answer. */
    private final class Neighbours implements Function<Schedule, int[]> {
        private @Nullable Schedule known;
        private int[] next = {};

        @Override
        public synchronized int[] apply(Schedule schedule) {
            if (!schedule.equals(known)) {
                known = schedule;
                next = new int[problem.size];
                Arrays.fill(next, -1);
                int[] row = Sorting.sortedBy(
                        Arrays.stream(users)
                                .filter(activity -> uses(activity, schedule.modes()[activity]))
                                .toArray(),
                        schedule.starts());
                for (int place = 0; place < row.length; place++) {
                    int to = place + 1 < row.length ? row[place + 1] : problem.size;
                    boolean holds = to == problem.size
                            || times.endIn(schedule, row[place], durations)
                                            + problem.successions.gap(line, row[place], to)
                                    <= schedule.starts()[to];
                    next[row[place]] = holds ? to : -1;
                }
            }
            return next;
        }
    }
}
