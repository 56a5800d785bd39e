package org.maxlag.graph;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** A list of items for each owner, latest first. An item is a small number, and stands in at most one list. */
public final class GrowingLists implements Undoable {
    /** Ends a list. */
    public static final int END = -1;

    private static final int ABSENT = -2;

    private final int[] latest;

    /** For each item, the one that was added to its list before it. */
    private int[] earlier = {};

    /** The owners of the lists that have grown, in that order. */
    private final IntArrayList grown = new IntArrayList();

    public GrowingLists(int owners) {
        latest = new int[owners];
        Arrays.fill(latest, END);
    }

    /** Adds an item, unless it is in a list already. */
    public void add(int owner, int item) {
        if (item >= earlier.length) {
            int known = earlier.length;
            earlier = Arrays.copyOf(earlier, 2 * item + 16);
            Arrays.fill(earlier, known, earlier.length, ABSENT);
        }
        if (earlier[item] == ABSENT) {
            earlier[item] = latest[owner];
            latest[owner] = item;
            grown.add(owner);
        }
    }

    public int first(int owner) {
        return latest[owner];
    }

    public int next(int item) {
        return earlier[item];
    }

    @Override
    public int mark() {
        return grown.size();
    }

    @Override
    public void undo(int mark) {
        while (grown.size() > mark) {
            int owner = grown.removeAtIndex(grown.size() - 1);
            int item = latest[owner];
            latest[owner] = earlier[item];
            earlier[item] = ABSENT;
        }
    }
}
