package org.maxlag.packing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.maxlag.project.SetUpTimes;

/** What is placed on a resource with set-up times, in the order of time. Ranges leave out their end. */
final class MachineSequence {
    record Stay(int from, int to, String family) {}

    final List<Stay> stays = new ArrayList<>();

    /** The last activity that has finished here, which all that is placed follows. */
    @Nullable
    Stay past;

    private final SetUpTimes changeovers;

    MachineSequence(SetUpTimes changeovers) {
        this.changeovers = changeovers;
    }

    /** The index of the first stay that ends after a time. */
    private int firstAfter(int time) {
        int low = 0;
        for (int high = stays.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (stays.get(middle).to > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    void add(int from, int to, String family) {
        stays.add(firstAfter(to), new Stay(from, to, family));
    }

    /** Takes away the stay that ends at a time. */
    void remove(int to) {
        stays.remove(firstAfter(to - 1));
    }

    /** The first start from {@code from} on that leaves the set-up times to both neighbours. */
    int earliestFit(String family, int from, int length) {
        int ready = past == null ? from : Math.max(from, after(past, family));
        for (int next = firstAfter(ready); ; next++) {
            int start = next == 0 ? ready : Math.max(ready, after(stays.get(next - 1), family));
            if (next == stays.size()
                    || start + length + changeovers.time(family, stays.get(next).family) <= stays.get(next).from) {
                return start;
            }
        }
    }

    private int after(Stay stay, String family) {
        return stay.to + changeovers.time(stay.family, family);
    }
}
