package org.maxlag.method;

import org.maxlag.execution.Policy;
import org.maxlag.internal.Internal;
import org.maxlag.temporal.Dispatchable;

/** A policy that dispatches one partial order, so that its runs can be computed in batches. */
@Internal
public interface OrderDriven extends Policy {
    ProjectNetwork network();

    Dispatchable form();
}
