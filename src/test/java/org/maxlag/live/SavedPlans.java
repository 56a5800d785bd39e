package org.maxlag.live;

import org.maxlag.method.Plan;

/** For tests in other packages. */
public final class SavedPlans {
    private SavedPlans() {}

    /** The plan as dispatch runs it. */
    public static Plan restore(SavedPlan saved) {
        return saved.restore();
    }
}
