package org.maxlag.solver.sequence;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.graph.Adjacency;

/**
 * The activities of each machine as a linked list, and the longest paths through them and the lags. The <em>head</em> of an activity
 * is its earliest start, and its <em>tail</em> the least time from its start to the end of the project.
 *
 * <p>Invariant: {@link #order} lists every activity after all that it waits for, by a lag or on its machine.
 */
final class Sequences {
    /** Stands before the first and after the last activity of a machine. It ends at 0, and has no tail. */
    final int nobody;

    final int[] mode;
    final int[] machine;
    final int[] length;
    final int[] previous;
    final int[] next;

    /** By machine. */
    final int[] first;

    final int[] end;
    final int[] tail;

    /** What the lags alone, and not the machine, make of the head, and of the time from the end on. */
    final int[] headByLags;

    final int[] restByLags;

    final int[] order;

    /** The activities that no lag leads on from. */
    final int[] sinks;

    int makespan;

    private final Machines machines;
    private final Adjacency predecessors;
    private final Adjacency successors;
    private final int[] release;
    private final int[] place;
    private final boolean[] isDragged;
    private final int[] dragged;

    Sequences(Machines machines) {
        this.machines = machines;
        predecessors = machines.predecessors;
        successors = machines.successors;
        nobody = machines.problem.size;
        release = machines.problem.distances.least[nobody];
        mode = new int[nobody];
        machine = new int[nobody];
        length = new int[nobody + 1];
        previous = new int[nobody + 1];
        next = new int[nobody + 1];
        first = new int[machines.problem.capacities.length];
        end = new int[nobody + 1];
        tail = new int[nobody + 1];
        headByLags = new int[nobody];
        restByLags = new int[nobody];
        order = new int[nobody];
        place = new int[nobody];
        isDragged = new boolean[nobody + 1];
        dragged = new int[nobody];
        sinks = IntStream.range(0, nobody)
                .filter(activity -> successors.first[activity] == successors.first[activity + 1])
                .toArray();
    }

    /** Lines the activities up on their machines in an order that keeps the lags. */
    void load(int[] activities, int[] modes) {
        Arrays.fill(first, nobody);
        for (int index = nobody - 1; index >= 0; index--) {
            int activity = activities[index];
            put(activity, index);
            link(activity, modes[activity], nobody);
        }
        measure(0, nobody - 1);
    }

    int head(int activity) {
        return end[activity] - length[activity];
    }

    /** Whether there is surely no path from the lags that leave an activity to another, so that it can be put behind that one. */
    boolean canFollow(int activity, int other) {
        if (other == nobody || tail[other] > restByLags[activity]) {
            return true;
        }
        for (int slot = successors.first[activity]; slot < successors.first[activity + 1]; slot++) {
            if (head(successors.neighbour[slot]) <= head(other)) {
                return false;
            }
        }
        return true;
    }

    /** The mirror of {@link #canFollow}. */
    boolean canPrecede(int activity, int other) {
        if (other == nobody || end[other] > headByLags[activity]) {
            return true;
        }
        for (int slot = predecessors.first[activity]; slot < predecessors.first[activity + 1]; slot++) {
            int earlier = predecessors.neighbour[slot];
            if (tail[earlier] - length[earlier] <= tail[other] - length[other]) {
                return false;
            }
        }
        return true;
    }

    /** Gives an activity a mode, and the place behind another on that mode's machine. This must close no cycle. */
    void move(int activity, int newMode, int behind) {
        int before = previous[activity];
        int after = next[activity];
        if (before != nobody) {
            next[before] = after;
        } else if (machine[activity] != Machines.NONE) {
            first[machine[activity]] = after;
        }
        previous[after] = before;
        link(activity, newMode, behind);
        int low = place[activity];
        int high = low;
        if (behind != nobody && place[behind] > low) {
            high = place[behind];
            drag(low, high, 1, predecessors, previous);
        } else if (next[activity] != nobody && place[next[activity]] < low) {
            low = place[next[activity]];
            drag(high, low, -1, successors, next);
        }
        measure(low, high);
    }

    private void link(int activity, int newMode, int behind) {
        int row = machines.problem.row(activity, newMode);
        int own = machines.machineOf[row];
        mode[activity] = newMode;
        machine[activity] = own;
        length[activity] = machines.problem.longest[row];
        previous[activity] = behind;
        next[activity] = own == Machines.NONE ? nobody : behind == nobody ? first[own] : next[behind];
        previous[next[activity]] = activity;
        if (behind != nobody) {
            next[behind] = activity;
        } else if (own != Machines.NONE) {
            first[own] = activity;
        }
    }

    /** Moves the activity at one place of the order beyond another, with all between them that is tied to it. */
    private void drag(int from, int to, int direction, Adjacency tiedByLags, int[] tiedByMachine) {
        int count = 0;
        int free = from;
        for (int index = from; index != to + direction; index += direction) {
            int activity = order[index];
            boolean isTied = index == from || isDragged[tiedByMachine[activity]];
            for (int slot = tiedByLags.first[activity]; slot < tiedByLags.first[activity + 1]; slot++) {
                isTied |= isDragged[tiedByLags.neighbour[slot]];
            }
            if (isTied) {
                isDragged[activity] = true;
                dragged[count++] = activity;
            } else {
                put(activity, free);
                free += direction;
            }
        }
        for (int index = 0; index < count; index++) {
            isDragged[dragged[index]] = false;
            put(dragged[index], free + direction * index);
        }
    }

    private void put(int activity, int index) {
        order[index] = activity;
        place[activity] = index;
    }

    /** Works out the heads from one place of the order on, and the tails from another back. */
    private void measure(int low, int high) {
        for (int index = low; index < nobody; index++) {
            int activity = order[index];
            int head = release[activity];
            for (int slot = predecessors.first[activity]; slot < predecessors.first[activity + 1]; slot++) {
                head = Math.max(head, end[predecessors.neighbour[slot]] + predecessors.weight[slot]);
            }
            headByLags[activity] = head;
            end[activity] = Math.max(head, end[previous[activity]]) + length[activity];
        }
        for (int index = high; index >= 0; index--) {
            int activity = order[index];
            int rest = 0;
            for (int slot = successors.first[activity]; slot < successors.first[activity + 1]; slot++) {
                rest = Math.max(rest, tail[successors.neighbour[slot]] + successors.weight[slot]);
            }
            restByLags[activity] = rest;
            tail[activity] = Math.max(rest, tail[next[activity]]) + length[activity];
        }
        makespan = 0;
        for (int activity : sinks) {
            makespan = Math.max(makespan, end[activity]);
        }
    }
}
