package org.maxlag.method;

import org.maxlag.execution.Policy;
import org.maxlag.internal.Internal;

/** A policy that may spend a budget at each event, and can do without. */
@Internal
public interface Deliberating extends Policy {
    /** Whether it is set to spend one. */
    boolean replans();

    /** The units of work that it has counted so far. */
    double work();

    /** In place of this policy, before its first decision: one that spends none. */
    Policy withoutReplanning();
}
