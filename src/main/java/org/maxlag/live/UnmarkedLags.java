package org.maxlag.live;

import java.util.BitSet;
import java.util.List;
import org.maxlag.project.Lag;

/** Plans without {@code maximal_lags} hold every lag as a minimum. This gives them the names that they had when they were made. */
final class UnmarkedLags {
    private UnmarkedLags() {}

    /** A maximum stands right after its minimum. Without one, it shows by a distance that no minimum would usually have. */
    static BitSet maximal(List<Lag> lags) {
        BitSet maximal = new BitSet();
        for (int index = 0; index < lags.size(); index++) {
            Lag lag = lags.get(index);
            boolean isUsualTurnedRound = lag.fromAnchor() == Lag.Anchor.START && lag.toAnchor() == Lag.Anchor.END;
            boolean hasMaximum = index + 1 < lags.size() && mirrors(lag, lags.get(index + 1));
            boolean followsItsMirror = index > 0 && mirrors(lags.get(index - 1), lag);
            boolean standsAlone = !hasMaximum && lag.minimum() < (isUsualTurnedRound ? 1 : 0);
            maximal.set(index, followsItsMirror ? !maximal.get(index - 1) : standsAlone);
        }
        return maximal;
    }

    private static boolean mirrors(Lag lag, Lag other) {
        return other.equals(new Lag(lag.to(), lag.toAnchor(), lag.from(), lag.fromAnchor(), other.minimum()));
    }
}
