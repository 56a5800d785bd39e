package org.maxlag.solver.model;

import java.util.ArrayList;
import java.util.List;
import org.maxlag.graph.BitFields;
import org.maxlag.graph.Steps;

/**
 * The load over time of the resources that share one word of {@link BitFields}, so that one addition tests them all. All ranges leave
 * out their end.
 */
public abstract class PackedProfile {
    private static final int MAX_DENSE_HORIZON = 1 << 18;
    private static final int MAX_DENSE_DURATION = 64;

    final long[] demands;
    long bias;
    long guards;

    private PackedProfile(int activities) {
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
    public static List<PackedProfile> allOf(int[][] demands, int[] capacities, int end, int longest, int copies) {
        boolean dense = (long) end * copies <= MAX_DENSE_HORIZON && longest <= MAX_DENSE_DURATION;
        BitFields fields = new BitFields(capacities);
        long[] bias = fields.bias();
        List<PackedProfile> profiles = new ArrayList<>();
        for (int word = 0; word < fields.words && capacities.length > 0; word++) {
            PackedProfile profile = dense ? new Dense(demands.length, end) : new Sparse(demands.length);
            profile.bias = bias[word];
            profile.guards = fields.guards[word];
            profiles.add(profile);
        }
        long[] row = new long[fields.words];
        for (int activity = 0; activity < demands.length; activity++) {
            int[] own = demands[activity];
            fields.pack(resource -> own[resource], row, 0);
            for (int word = 0; word < profiles.size(); word++) {
                profiles.get(word).demands[activity] = row[word];
            }
        }
        return profiles;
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
    private static final class Dense extends PackedProfile {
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
    private static final class Sparse extends PackedProfile {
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
