package org.maxlag.solver.model;

import java.util.ArrayList;
import java.util.List;
import org.maxlag.graph.Steps;

/**
 * The load over time of a few resources, packed into the bit fields of a long. A demand is stored with a bias that makes
 * its field's top bit flip exactly on overload, so one addition tests all resources. All ranges leave out their end.
 */
public abstract class Profile {
    private static final int MAX_DENSE_HORIZON = 1 << 18;
    private static final int MAX_DENSE_DURATION = 64;

    final long[] demands;
    long bias;
    long guards;

    private Profile(int activities) {
        demands = new long[activities];
    }

    /**
     * As many profiles as it takes to hold every resource.
     *
     * @param demands by activity and resource
     * @param end no load lies beyond it
     * @param longest the longest duration
     * @param copies how many such sets the caller makes
     */
    public static List<Profile> allOf(int[][] demands, int[] capacities, int end, int longest, int copies) {
        boolean dense = (long) end * copies <= MAX_DENSE_HORIZON && longest <= MAX_DENSE_DURATION;
        List<Profile> profiles = new ArrayList<>();
        int used = Long.SIZE;
        for (int resource = 0; resource < capacities.length; resource++) {
            int bits = Integer.SIZE - Integer.numberOfLeadingZeros(capacities[resource]);
            if (used + bits + 1 > Long.SIZE) {
                profiles.add(dense ? new Dense(demands.length, end) : new Sparse(demands.length));
                used = 0;
            }
            profiles.get(profiles.size() - 1).addField(demands, resource, capacities[resource], used, bits);
            used += bits + 1;
        }
        return profiles;
    }

    private void addField(int[][] needs, int resource, long capacity, int shift, int bits) {
        bias |= ((1L << bits) - 1 - capacity) << shift;
        guards |= 1L << bits << shift;
        for (int activity = 0; activity < demands.length; activity++) {
            demands[activity] |= Math.min(needs[activity][resource], capacity + 1) << shift;
        }
    }

    public boolean isUsedBy(int activity) {
        return demands[activity] != 0;
    }

    /**
     * Finds the shortest run from the front of {@code others} that leaves no room for the activity, and drops from it all
     * that one overloaded resource can do without.
     *
     * @return how many are left, at the front of the array
     */
    public int keepBlockers(int activity, int[] others, int count) {
        long load = bias + demands[activity];
        int taken = 0;
        while ((load & guards) == 0 && taken < count) {
            load += demands[others[taken++]];
        }
        long guard = Long.lowestOneBit(load & guards);
        int kept = taken;
        for (int index = taken - 2; index >= 0; index--) {
            if (((load - demands[others[index]]) & guard) != 0) {
                load -= demands[others[index]];
                others[index] = others[--kept];
            }
        }
        return kept;
    }

    /** The first start from {@code from} on at which the activity fits; above {@code limit} if none up to there does. */
    abstract int earliestFit(int activity, int duration, int from, int limit);

    /** The first time in the range with no room for the activity; not below {@code to} if there is none. */
    public abstract int firstClash(int activity, int from, int to);

    /** The last such time; below {@code from} if there is none. */
    public abstract int lastClash(int activity, int from, int to);

    /** Adds the activity's load if {@code sign} is 1, and takes it away again if -1. */
    public abstract void load(int activity, int from, int to, int sign);

    /** One long per time unit: the fastest while durations are short. */
    private static final class Dense extends Profile {
        private final long[] load;

        Dense(int activities, int length) {
            super(activities);
            load = new long[length + 1];
        }

        @Override
        int earliestFit(int activity, int duration, int from, int limit) {
            int start = from;
            // Scanning each window backwards lets a clash skip all the starts before it.
            for (int clearUntil = from; start <= limit; ) {
                int time = lastClash(activity, clearUntil, start + duration);
                if (time < clearUntil) {
                    break;
                }
                clearUntil = start + duration;
                start = time + 1;
            }
            return start;
        }

        @Override
        public int firstClash(int activity, int from, int to) {
            long demand = demands[activity] + bias;
            int time = from;
            while (time < to && ((load[time] + demand) & guards) == 0) {
                time++;
            }
            return time;
        }

        @Override
        public int lastClash(int activity, int from, int to) {
            long demand = demands[activity] + bias;
            int time = to - 1;
            while (time >= from && ((load[time] + demand) & guards) == 0) {
                time--;
            }
            return time;
        }

        @Override
        public void load(int activity, int from, int to, int sign) {
            long demand = sign * demands[activity];
            for (int time = from; time < to; time++) {
                load[time] += demand;
            }
        }
    }

    /** One long per change of load, so that the time unit does not matter. */
    private static final class Sparse extends Profile {
        private final Steps steps;

        Sparse(int activities) {
            super(activities);
            steps = new Steps(2 * activities + 4);
        }

        @Override
        int earliestFit(int activity, int duration, int from, int limit) {
            int start = from;
            for (int step = steps.stepAt(from);
                    duration > 0 && step < steps.count && steps.times[step] < start + duration;
                    step++) {
                if (clashes(activity, step)) {
                    if (step + 1 == steps.count) {
                        return Math.max(from, limit + 1);
                    }
                    start = steps.times[step + 1];
                }
            }
            return start;
        }

        @Override
        public int firstClash(int activity, int from, int to) {
            for (int step = steps.stepAt(from); step < steps.count && steps.times[step] < to; step++) {
                if (clashes(activity, step)) {
                    return Math.max(from, steps.times[step]);
                }
            }
            return to;
        }

        @Override
        public int lastClash(int activity, int from, int to) {
            int time = to - 1;
            for (int step = steps.stepAt(time); time >= from && !clashes(activity, step); step--) {
                time = Math.max(from, steps.times[step]) - 1;
            }
            return time;
        }

        private boolean clashes(int activity, int step) {
            return ((steps.loads[step] + demands[activity] + bias) & guards) != 0;
        }

        @Override
        public void load(int activity, int from, int to, int sign) {
            if (from < to) {
                steps.add(from, to, sign * demands[activity]);
            }
        }
    }
}
