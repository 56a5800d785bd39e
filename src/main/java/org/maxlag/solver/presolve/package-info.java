/** What is deduced before any search: forced orders, lower bounds, a first schedule, and clashes. */
@Internal
package org.maxlag.solver.presolve;

import org.maxlag.internal.Internal;
