package org.maxlag.report;

import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;

/** Names with how often each was seen. */
final class Counts {
    private Counts() {}

    /** The names, the most frequent first and then by alphabet. */
    static List<String> mostFirst(ObjectIntMap<String> counts) {
        return counts.keysView()
                .toSortedList(Comparator.<String>comparingInt(name -> -counts.get(name))
                        .thenComparing(Comparator.naturalOrder()));
    }
}
