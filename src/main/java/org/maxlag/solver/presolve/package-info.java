/**
 * What all backends share: a request reduced to start-to-start distances, the inferences on them, lower bounds, a first
 * schedule from the cycle structures, and the decoder from activity orders to start times. The classes are public only
 * for the backends; they are not part of the library's interface.
 */
package org.maxlag.solver.presolve;
