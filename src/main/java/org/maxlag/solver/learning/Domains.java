package org.maxlag.solver.learning;

import java.util.Arrays;
import org.maxlag.solver.Meter;

/**
 * The bounds of all variables, and the trail of how they came about. Each entry of the trail is one rise of one view, with
 * its cause. What holds at the root needs no reason, and leaves the trail before the first decision.
 */
final class Domains {
    /** In place of an entry: the bound holds at the root. */
    static final int ROOT = -1;

    /** In place of a cause. */
    static final int DECISION = -1;

    /** The lower bound of each view. */
    final int[] bound;

    /** The entry that set each view's bound. */
    final int[] latest;

    // By entry.
    long[] raised = new long[256];
    long[] detail = new long[raised.length];
    int[] cause = new int[raised.length];
    int[] before = new int[raised.length];
    int[] previous = new int[raised.length];
    int[] levelOf = new int[raised.length];

    int size;
    int level;

    /** The work done, in steps of roughly ten nanoseconds. */
    long steps;

    private Cause[] causes = {};

    Domains(int[] bounds) {
        bound = bounds.clone();
        latest = new int[bound.length];
        Arrays.fill(latest, ROOT);
    }

    int register(Cause added) {
        causes = Arrays.copyOf(causes, causes.length + 1);
        causes[causes.length - 1] = added;
        return causes.length - 1;
    }

    /** Hands the work done so far to a meter, and says whether that is spent. */
    boolean spend(Meter meter) {
        meter.charge(steps);
        steps = 0;
        return meter.isSpent();
    }

    int upper(int view) {
        return -bound[view ^ 1];
    }

    boolean isTrue(long literal) {
        return bound[Literal.view(literal)] >= Literal.value(literal);
    }

    boolean isFalse(long literal) {
        return upper(Literal.view(literal)) < Literal.value(literal);
    }

    /** Opens a level with a literal that is neither true nor false. */
    void decide(long literal) {
        level++;
        raise(literal, DECISION, 0);
    }

    /** Makes a literal true. If it is false, the attempt is noted just past the trail's end, for {@link #explainConflict}. */
    boolean raise(long literal, int by, long note) {
        int view = Literal.view(literal);
        int value = Literal.value(literal);
        if (value <= bound[view]) {
            return true;
        }
        int entry = size;
        if (entry == raised.length) {
            grow();
        }
        raised[entry] = literal;
        cause[entry] = by;
        detail[entry] = note;
        if (value > upper(view)) {
            return false;
        }
        before[entry] = bound[view];
        previous[entry] = latest[view];
        levelOf[entry] = level;
        bound[view] = value;
        latest[view] = entry;
        size++;
        return true;
    }

    private void grow() {
        raised = Arrays.copyOf(raised, 2 * size);
        detail = Arrays.copyOf(detail, 2 * size);
        cause = Arrays.copyOf(cause, 2 * size);
        before = Arrays.copyOf(before, 2 * size);
        previous = Arrays.copyOf(previous, 2 * size);
        levelOf = Arrays.copyOf(levelOf, 2 * size);
    }

    /** The entry that made a true literal true, or {@link #ROOT}. */
    int entryOf(long literal) {
        int value = Literal.value(literal);
        int entry = latest[Literal.view(literal)];
        while (entry != ROOT && before[entry] >= value) {
            entry = previous[entry];
        }
        return entry;
    }

    /** A view's bound just before an entry was made. */
    int boundBefore(int view, int entry) {
        int value = bound[view];
        for (int later = latest[view]; later >= entry; later = previous[later]) {
            value = before[later];
        }
        return value;
    }

    /** Adds earlier literals from which it follows that the entry's view is at least {@code needed}. */
    int explain(int entry, int needed, Literals reason) {
        return causes[cause[entry]].explain(detail[entry], raised[entry], needed, entry, reason);
    }

    /** After a failed {@link #raise}: adds true literals that cannot all hold. */
    void explainConflict(Literals reason) {
        int view = Literal.view(raised[size]);
        int implied = explain(size, upper(view) + 1, reason);
        reason.add(view ^ 1, 1 - implied);
    }

    void backtrack(int target) {
        while (size > 0 && levelOf[size - 1] > target) {
            int view = Literal.view(raised[--size]);
            bound[view] = before[size];
            latest[view] = previous[size];
        }
        level = target;
    }

    /** At the root, when all entries have been passed on. */
    void forgetRoot() {
        while (size > 0) {
            latest[Literal.view(raised[--size])] = ROOT;
        }
    }
}
