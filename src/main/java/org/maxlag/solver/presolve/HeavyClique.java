package org.maxlag.solver.presolve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.maxlag.solver.Meter;

/** A tabu search for a clique of great length. Each step pushes in one activity, and out those that could overlap it (Zhou, Hao and Goëffon, 2017). */
final class HeavyClique {
    private static final int TENURE = 7;

    private final Rivals rivals;
    private final int[] lengths;
    private final BitSet clique;

    /** By activity, what pushing it in would add to the length. */
    private final long[] gain;

    private final int[] tabuUntil;
    private long length;

    private HeavyClique(Rivals rivals) {
        this.rivals = rivals;
        lengths = rivals.lengths;
        clique = new BitSet(lengths.length);
        gain = Arrays.stream(lengths).asLongStream().toArray();
        tabuUntil = Arrays.stream(lengths)
                .map(own -> own > 0 ? 0 : Integer.MAX_VALUE)
                .toArray();
    }

    /** The longest that is met within so many steps of the given one. */
    static BitSet from(BitSet start, Rivals rivals, int steps, Meter meter) {
        return new HeavyClique(rivals).search(start, steps, meter);
    }

    private BitSet search(BitSet start, int steps, Meter meter) {
        start.stream().forEach(this::flip);
        SplittableRandom random = new SplittableRandom(0);
        BitSet best = start;
        long bestLength = length;
        for (int step = 0; step < steps && !meter.isSpent(); step++) {
            int pushed = mostGainful(step, random.nextInt(lengths.length));
            if (pushed < 0) {
                break;
            }
            for (int member = clique.nextSetBit(0); member >= 0; member = clique.nextSetBit(member + 1)) {
                if (!rivals.areRivals(member, pushed)) {
                    flip(member);
                    tabuUntil[member] = step + TENURE + random.nextInt(TENURE);
                }
            }
            flip(pushed);
            if (length > bestLength) {
                best = (BitSet) clique.clone();
                bestLength = length;
            }
            meter.charge(lengths.length);
        }
        return best;
    }

    /** Of equal ones, the first from an offset on; -1 if all are in the clique or tabu. */
    private int mostGainful(int step, int offset) {
        int best = -1;
        for (int index = offset; index < offset + lengths.length; index++) {
            int activity = index < lengths.length ? index : index - lengths.length;
            if ((best < 0 || gain[activity] > gain[best]) && tabuUntil[activity] <= step && !clique.get(activity)) {
                best = activity;
            }
        }
        return best;
    }

    private void flip(int activity) {
        clique.flip(activity);
        int added = clique.get(activity) ? lengths[activity] : -lengths[activity];
        length += added;
        BitSet own = rivals.rivalsOf[activity];
        for (int other = own.nextClearBit(0); other < lengths.length; other = own.nextClearBit(other + 1)) {
            gain[other] -= added;
        }
    }
}
