package org.maxlag.measure.profile;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.collections.api.map.primitive.ObjectDoubleMap;

/**
 * Two profiles of one benchmark, with what an operation costs in each. Shares alone would mislead: when one method slows
 * down, the share of every other one falls.
 */
record Shift(Samples old, double oldCost, Samples changed, double newCost) {
    /** A method's own cost per operation on each side. */
    record Moved(String method, double old, double changed) {
        double change() {
            return changed - old;
        }
    }

    /** The largest change first. */
    List<Moved> byMethod() {
        ObjectDoubleMap<String> before = old.methodShares();
        ObjectDoubleMap<String> after = changed.methodShares();
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .map(method -> new Moved(method, oldCost * before.get(method), newCost * after.get(method)))
                .sorted(Comparator.comparingDouble((Moved moved) -> -Math.abs(moved.change()))
                        .thenComparing(Moved::method))
                .toList();
    }

    /** The old stacks, weighted as if they had run as many operations as the new ones. */
    String oldStacks() {
        return old.collapsed(oldCost / newCost * changed.total() / Math.max(1, old.total()));
    }
}
