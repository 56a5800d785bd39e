package org.maxlag.solver;

import org.maxlag.internal.Internal;

/** A backend that starts another program. It runs only when it is named, so {@link Solver#all} leaves it out. */
@Internal
public interface StartsProgram {}
