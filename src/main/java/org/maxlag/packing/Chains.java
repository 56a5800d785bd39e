package org.maxlag.packing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.api.block.procedure.primitive.IntIntProcedure;

/** The units of one resource while a schedule is turned into an order: each unit is a chain, which ends in the activity that held it last. */
public final class Chains {
    private static final int NOBODY = -1;

    /** Neighbouring units whose chains end in the same activity, so that capacity costs nothing. */
    private record Run(int holder, int units) {}

    private final List<Run> runs = new ArrayList<>();

    public Chains(int capacity) {
        runs.add(new Run(NOBODY, capacity));
    }

    /**
     * Has an activity join the first chains that are unused or whose holder is done with them, and gives the number that it got.
     *
     * @param handover told each holder from which it takes over, and the units
     */
    public int join(int activity, int wanted, IntPredicate isDone, IntIntProcedure handover) {
        return take(activity, wanted, holder -> holder == NOBODY || isDone.test(holder), handover);
    }

    /** The same for the chains of one holder. */
    public int follow(int activity, int wanted, int giver, IntIntProcedure handover) {
        return take(activity, wanted, holder -> holder == giver, handover);
    }

    private int take(int activity, int wanted, IntPredicate gives, IntIntProcedure handover) {
        int needed = wanted;
        for (int index = 0; needed > 0 && index < runs.size(); index++) {
            Run run = runs.get(index);
            if (gives.test(run.holder)) {
                int taken = Math.min(needed, run.units);
                needed -= taken;
                runs.set(index, new Run(activity, taken));
                if (taken < run.units) {
                    runs.add(index + 1, new Run(run.holder, run.units - taken));
                }
                if (run.holder != NOBODY) {
                    handover.value(run.holder, taken);
                }
            }
        }
        return wanted - needed;
    }

    /** Puts an activity's chains behind all that end no later. If that follows each join, the first chains are those that have been free longest. */
    public void requeue(int activity, int units, IntUnaryOperator endOf) {
        runs.removeIf(run -> run.holder == activity);
        int place = runs.size();
        while (place > 0
                && runs.get(place - 1).holder != NOBODY
                && endOf.applyAsInt(runs.get(place - 1).holder) > endOf.applyAsInt(activity)) {
            place--;
        }
        runs.add(place, new Run(activity, units));
    }
}
