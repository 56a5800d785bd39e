package org.maxlag.solver.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.solver.Meter;

/** Chooses modes without a schedule, by changing one at a time for as long as that helps. The non-renewable resources come first. */
public final class ModePicker {
    /** Loads count to this power, so that the heaviest matter most. */
    private static final int POWER = 8;

    private static final int MAX_PASSES = 6;

    private final Modes modes;
    private final int[] chosen;
    private final int[] capacities;
    private final long[] leftOver;
    private final long[] work;

    private ModePicker(Modes modes, int[] start, int[] capacities) {
        this.modes = modes;
        this.capacities = capacities;
        chosen = start.clone();
        leftOver = Arrays.stream(modes.nonRenewables).asLongStream().toArray();
        work = new long[capacities.length];
        IntStream.range(0, modes.left.length).forEach(activity -> count(activity, 1));
    }

    /** Modes that are changed only to come nearer to the non-renewable resources. */
    public static int[] withinNonRenewables(Modes modes, int[] start, Meter meter) {
        return modes.excess(start) == 0 ? start : balanced(modes, start, new int[0], meter);
    }

    /** Modes that also leave the busiest resources little work. */
    public static int[] balanced(Modes modes, int[] start, int[] capacities, Meter meter) {
        ModePicker picker = new ModePicker(modes, start, capacities);
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES && (pass == 0 || modes.affords(meter)); pass++) {
            changed = false;
            for (int activity : modes.choosers()) {
                changed |= picker.improve(activity);
                meter.charge((long) modes.of(activity).length * (1 + capacities.length + modes.nonRenewables.length));
            }
        }
        return picker.chosen;
    }

    private boolean improve(int activity) {
        int before = chosen[activity];
        for (int mode : modes.of(activity)) {
            int kept = chosen[activity];
            long excess = Modes.excess(leftOver);
            double strain = strain();
            choose(activity, mode);
            long changed = Modes.excess(leftOver);
            if (changed > excess || (changed == excess && strain() >= strain)) {
                choose(activity, kept);
            }
        }
        return chosen[activity] != before;
    }

    private double strain() {
        double strain = 0;
        for (int resource = 0; resource < work.length; resource++) {
            double load = 1;
            for (int factor = 0; factor < POWER; factor++) {
                load *= (double) work[resource] / Math.max(1, capacities[resource]);
            }
            strain += load;
        }
        return strain;
    }

    private void choose(int activity, int mode) {
        count(activity, -1);
        chosen[activity] = mode;
        count(activity, 1);
    }

    private void count(int activity, long sign) {
        int mode = chosen[activity];
        for (int nonRenewable = 0; nonRenewable < leftOver.length; nonRenewable++) {
            leftOver[nonRenewable] -= sign * modes.costs[activity][mode][nonRenewable];
        }
        for (int resource = 0; resource < work.length; resource++) {
            work[resource] += sign * modes.durations[activity][mode] * modes.demands[activity][mode][resource];
        }
    }
}
