package org.maxlag.graph;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Remembers what was written into int arrays, so that it can be undone. */
public final class Trail implements Undoable {
    private final List<int[]> arrays = new ArrayList<>();
    private final IntArrayList indicesAndValues = new IntArrayList();

    /** Notes a cell's value, before the caller changes it. */
    public void save(int[] array, int index) {
        arrays.add(array);
        indicesAndValues.add(index);
        indicesAndValues.add(array[index]);
    }

    @Override
    public int mark() {
        return arrays.size();
    }

    @Override
    public void undo(int mark) {
        for (int last = arrays.size() - 1; last >= mark; last--) {
            int value = indicesAndValues.removeAtIndex(2 * last + 1);
            arrays.remove(last)[indicesAndValues.removeAtIndex(2 * last)] = value;
        }
    }
}
