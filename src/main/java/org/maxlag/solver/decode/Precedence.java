package org.maxlag.solver.decode;

import java.util.Arrays;
import org.maxlag.graph.Sorting;
import org.maxlag.solver.model.Distances;

/**
 * Which activities every order must list before which, and orders made from priorities.
 *
 * <p>A priority vector is itself a schedule that meets the distances, resources aside. Sorting by it therefore never
 * breaks a precedence, and moving one activity in it drags along exactly what the lags tie to it.
 */
public final class Precedence {
    private final int[][] least;
    private final Distances distances;
    /** The number of activities that must come earlier, which breaks ties. */
    private final int[] rank;

    Precedence(Distances distances) {
        this.distances = distances;
        least = distances.least;
        rank = new int[distances.origin];
        for (int first = 0; first < rank.length; first++) {
            for (int second = 0; second < rank.length; second++) {
                rank[second] += precedes(first, second) ? 1 : 0;
            }
        }
    }

    /** The second cannot start before the first; activities that start together go by number. */
    boolean precedes(int first, int second) {
        int distance = least[first][second];
        return distance > 0 || (distance == 0 && (first < second || least[second][first] < 0));
    }

    /** The activities by rank, which is an order that keeps every precedence. */
    int[] ranked(int[] activities) {
        return Sorting.sortedBy(activities, rank);
    }

    /** Makes the first {@code count} activities an order, by moving each activity in front of the first one that it has to precede. O(n²). */
    public void mend(int[] activities, int count) {
        for (int index = 1; index < count; index++) {
            int activity = activities[index];
            int place = 0;
            while (place < index && !precedes(activity, activities[place])) {
                place++;
            }
            System.arraycopy(activities, place, activities, place + 1, index - place);
            activities[place] = activity;
        }
    }

    /** Sorts the first {@code count} activities of an order by insertion, which is fast on a nearly sorted one. */
    public void sort(int[] order, int count, int[] priorities) {
        for (int index = 1; index < count; index++) {
            int activity = order[index];
            long key = key(activity, priorities);
            int hole = index;
            for (; hole > 0 && key(order[hole - 1], priorities) > key; hole--) {
                order[hole] = order[hole - 1];
            }
            order[hole] = activity;
        }
    }

    private long key(int activity, int[] priorities) {
        return (long) priorities[activity] << Integer.SIZE | rank[activity];
    }

    /** Moves an activity to {@code target}, as far as its window allows, and others only as far as they must follow. */
    public void move(int[] priorities, int activity, int target) {
        int time = Math.max(distances.earliest(activity), Math.min(target, distances.latest(activity)));
        if (time > priorities[activity]) {
            int[] row = least[activity];
            for (int other = 0; other < priorities.length; other++) {
                priorities[other] = Math.max(priorities[other], time + row[other]);
            }
        } else if (time < priorities[activity]) {
            for (int other = 0; other < priorities.length; other++) {
                priorities[other] = Math.min(priorities[other], time - least[other][activity]);
            }
        }
    }

    /** Any times, made into priorities by delaying what has to be. */
    public int[] repaired(int[] times) {
        int[] priorities = Arrays.copyOf(least[distances.origin], rank.length);
        for (int activity : Sorting.indicesBy(times)) {
            move(priorities, activity, Math.max(priorities[activity], times[activity]));
        }
        return priorities;
    }
}
