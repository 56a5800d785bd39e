package org.maxlag.results;

import java.util.Locale;

/** The verdict on a ratio of new time over old. */
public enum Change {
    FASTER,
    SLOWER,
    /** Any difference is smaller than the margin. */
    SAME,
    INCONCLUSIVE;

    public boolean isDifference() {
        return this == FASTER || this == SLOWER;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
