/** A request as a constraint model, stated once for all exact backends. */
@Internal
package org.maxlag.solver.exact;

import org.maxlag.internal.Internal;
