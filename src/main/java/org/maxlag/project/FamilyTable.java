package org.maxlag.project;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/** The times of set-up times by the numbers of two families. Its memory grows with the set-up times that are listed. Immutable. */
final class FamilyTable {
    /** Searches read the table in their innermost loops, so it is an array if at least one cell in so many is listed. */
    private static final int DENSE_ONE_IN = 32;

    private static final int[] ABSENT = {};

    private final int families;

    // By cell, which is from * families + to. One of the two is empty.
    private final int[] dense;
    private final IntIntHashMap sparse;

    /** In an evened table, by family, the time from any other to it. */
    private final int[] even;

    private final int[] longestFrom;

    private FamilyTable(int families, int[] dense, IntIntHashMap sparse, int[] even, int[] longestFrom) {
        this.families = families;
        this.dense = dense;
        this.sparse = sparse;
        this.even = even;
        this.longestFrom = longestFrom;
    }

    /** @param numbers of the listed families, from 1 */
    static FamilyTable of(List<Resource.Changeover> listed, ObjectIntMap<String> numbers) {
        int families = numbers.size() + 1;
        IntIntHashMap times = new IntIntHashMap();
        int[] longestFrom = new int[families];
        for (Resource.Changeover changeover : listed) {
            int from = numbers.get(changeover.from());
            int cell = from * families + numbers.get(changeover.to());
            if (times.containsKey(cell)) {
                throw new IllegalArgumentException(
                        "the set-up from %s to %s stands twice".formatted(changeover.from(), changeover.to()));
            }
            times.put(cell, changeover.time());
            longestFrom[from] = Math.max(longestFrom[from], changeover.time());
        }
        if (families * families / DENSE_ONE_IN > listed.size()) {
            return new FamilyTable(families, ABSENT, times, ABSENT, longestFrom);
        }
        int[] dense = new int[families * families];
        times.forEachKeyValue((cell, time) -> dense[cell] = time);
        return new FamilyTable(families, dense, new IntIntHashMap(), ABSENT, longestFrom);
    }

    int time(int from, int to) {
        if (even.length > 0 && from != to) {
            return even[to];
        }
        return dense.length > 0 ? dense[from * families + to] : sparse.get(from * families + to);
    }

    int longestFrom(int from) {
        return longestFrom[from];
    }

    /** See {@link SetUpTimes#evened}. */
    FamilyTable evened() {
        int[] longestTo = new int[families];
        for (int cell = 0; cell < dense.length; cell++) {
            longestTo[cell % families] = Math.max(longestTo[cell % families], dense[cell]);
        }
        sparse.forEachKeyValue((cell, time) -> longestTo[cell % families] = Math.max(longestTo[cell % families], time));
        int[] sorted = Arrays.stream(longestTo).sorted().toArray();
        int longest = sorted[families - 1];
        int second = sorted[Math.max(0, families - 2)];
        int[] longestAfter = new int[families];
        Arrays.setAll(longestAfter, from -> Math.max(time(from, from), longestTo[from] == longest ? second : longest));
        return new FamilyTable(families, dense, sparse, longestTo, longestAfter);
    }
}
