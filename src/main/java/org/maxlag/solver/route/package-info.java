/** The way of a request to the presolve, the blocks and a backend. */
@Internal
package org.maxlag.solver.route;

import org.maxlag.internal.Internal;
