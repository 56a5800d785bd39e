package org.maxlag.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The load over time of a few resources in one scenario, packed into the bit fields of a long. A demand is stored with
 * a bias that makes its field's top bit flip exactly on overload, so one addition tests all resources.
 */
abstract class Timeline {
    private static final int MAX_DENSE_HORIZON = 1 << 18;
    private static final int MAX_DENSE_DURATION = 64;

    final int scenario;
    final int[] durations;
    final long[] demands;
    long bias;
    long guards;

    private Timeline(int scenario, int[] durations) {
        this.scenario = scenario;
        this.durations = durations;
        demands = new long[durations.length];
    }

    /** As many timelines as it takes to hold every resource in every binding scenario. */
    static Timeline[] allOf(Problem problem) {
        int longest = Arrays.stream(problem.longest).max().orElse(0);
        boolean dense =
                (long) problem.horizon * problem.binding.length <= MAX_DENSE_HORIZON && longest <= MAX_DENSE_DURATION;
        List<Timeline> timelines = new ArrayList<>();
        for (int scenario : problem.binding) {
            int[] durations = problem.durations[scenario];
            int used = Long.SIZE;
            for (int resource = 0; resource < problem.capacities.length; resource++) {
                int bits = Integer.SIZE - Integer.numberOfLeadingZeros(problem.capacities[resource]);
                if (used + bits + 1 > Long.SIZE) {
                    timelines.add(
                            dense
                                    ? new Dense(scenario, durations, problem.horizon + longest)
                                    : new Steps(scenario, durations));
                    used = 0;
                }
                timelines.get(timelines.size() - 1).addField(problem, resource, used, bits);
                used += bits + 1;
            }
        }
        return timelines.toArray(Timeline[]::new);
    }

    private void addField(Problem problem, int resource, int shift, int bits) {
        long capacity = problem.capacities[resource];
        bias |= ((1L << bits) - 1 - capacity) << shift;
        guards |= 1L << bits << shift;
        for (int activity = 0; activity < demands.length; activity++) {
            demands[activity] |= Math.min(problem.demands[activity][resource], capacity + 1) << shift;
        }
    }

    /** The first start from {@code from} on at which the activity fits; above {@code limit} if none up to there does. */
    abstract int earliestFit(int activity, int from, int limit);

    /** Adds the activity's load if {@code sign} is 1, and takes it away again if -1. */
    abstract void load(int activity, int start, int sign);

    /** One long per time unit: the fastest while durations are short. */
    private static final class Dense extends Timeline {
        private final long[] load;

        Dense(int scenario, int[] durations, int length) {
            super(scenario, durations);
            load = new long[length + 1];
        }

        @Override
        int earliestFit(int activity, int from, int limit) {
            long demand = demands[activity] + bias;
            int duration = durations[activity];
            int start = from;
            // Scanning each window backwards lets a clash skip all the starts before it.
            for (int clearUntil = from; start <= limit; ) {
                int time = start + duration - 1;
                while (time >= clearUntil && ((load[time] + demand) & guards) == 0) {
                    time--;
                }
                if (time < clearUntil) {
                    break;
                }
                clearUntil = start + duration;
                start = time + 1;
            }
            return start;
        }

        @Override
        void load(int activity, int start, int sign) {
            long demand = sign * demands[activity];
            for (int time = start, end = start + durations[activity]; time < end; time++) {
                load[time] += demand;
            }
        }
    }

    /** One long per change of load, so that the time unit does not matter. */
    private static final class Steps extends Timeline {
        private final int[] times;
        private final long[] loads;
        private int count = 1;

        Steps(int scenario, int[] durations) {
            super(scenario, durations);
            times = new int[2 * durations.length + 4];
            loads = new long[times.length];
            times[0] = Integer.MIN_VALUE;
        }

        @Override
        int earliestFit(int activity, int from, int limit) {
            long demand = demands[activity] + bias;
            int duration = durations[activity];
            int start = from;
            for (int step = stepAt(from); duration > 0 && step < count && times[step] < start + duration; step++) {
                if (((loads[step] + demand) & guards) != 0) {
                    if (step + 1 == count) {
                        return Math.max(from, limit + 1);
                    }
                    start = times[step + 1];
                }
            }
            return start;
        }

        @Override
        void load(int activity, int start, int sign) {
            if (durations[activity] == 0) {
                return;
            }
            int first = split(start);
            int last = split(start + durations[activity]);
            for (int step = first; step < last; step++) {
                loads[step] += sign * demands[activity];
            }
            dropIfLevel(last);
            dropIfLevel(first);
        }

        private int stepAt(int time) {
            int found = Arrays.binarySearch(times, 0, count, time);
            return found >= 0 ? found : -found - 2;
        }

        private int split(int time) {
            int step = stepAt(time);
            if (times[step] == time) {
                return step;
            }
            System.arraycopy(times, step, times, step + 1, count - step);
            System.arraycopy(loads, step, loads, step + 1, count++ - step);
            times[step + 1] = time;
            return step + 1;
        }

        private void dropIfLevel(int step) {
            if (loads[step] == loads[step - 1]) {
                System.arraycopy(times, step + 1, times, step, --count - step);
                System.arraycopy(loads, step + 1, loads, step, count - step);
            }
        }
    }
}
