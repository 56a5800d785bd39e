/** The backends on OR-Tools, CP-SAT and a MIP, and the watch on their native calls. */
@Internal
package org.maxlag.solver.ortools;

import org.maxlag.internal.Internal;
