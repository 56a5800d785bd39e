/**
 * The MIP backend: the paper's time-indexed model on SCIP. It grows with the horizon, so a model that would not fit in
 * memory is refused before it is built.
 */
@Internal
package org.maxlag.solver.mip;

import org.maxlag.internal.Internal;
