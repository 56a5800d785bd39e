package org.maxlag.solver.timefold;

import java.util.SplittableRandom;
import org.maxlag.solver.model.Modes;

/** Random choices of modes that try to keep within the non-renewable resources. */
record ModeChanges(Modes modes, SplittableRandom random) {
    /** Random changes that are tried to get back within the non-renewable resources. */
    private static final int REPAIR_TRIES = 30;

    /** It leans to short modes. */
    int[] fresh(int size) {
        int[] chosen = modes.shortest(size);
        for (int activity : modes.choosers()) {
            int[] own = modes.of(activity);
            chosen[activity] = own[Math.min(random.nextInt(own.length), random.nextInt(own.length))];
        }
        return chosen;
    }

    /** Changes the mode of an activity, or of any if that has no choice, and now and then further ones. */
    void change(int[] chosen, int preferred) {
        int activity = modes.hasChoice(preferred) ? preferred : anyChooser();
        changeOne(chosen, activity);
        while (random.nextInt(4) == 0) {
            changeOne(chosen, anyChooser());
        }
        long excess = modes.excess(chosen);
        for (int tries = 0; tries < REPAIR_TRIES && excess > 0; tries++) {
            int other = anyChooser();
            int before = chosen[other];
            changeOne(chosen, other);
            long left = other == activity ? Long.MAX_VALUE : modes.excess(chosen);
            chosen[other] = left < excess ? chosen[other] : before;
            excess = Math.min(excess, left);
        }
    }

    private int anyChooser() {
        return modes.choosers()[random.nextInt(modes.choosers().length)];
    }

    private void changeOne(int[] chosen, int activity) {
        int[] own = modes.of(activity);
        int drawn = own[random.nextInt(own.length - 1)];
        chosen[activity] = drawn == chosen[activity] ? own[own.length - 1] : drawn;
    }
}
