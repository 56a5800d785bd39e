/**
 * What all backends share: a request reduced to start-to-start distances, the inferences on them, lower bounds, a first
 * schedule from the cycle structures, and the decoder from activity orders to start times.
 */
@Internal
package org.maxlag.solver.presolve;

import org.maxlag.internal.Internal;
