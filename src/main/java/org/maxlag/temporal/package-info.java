/**
 * Simple temporal networks with uncertainty (STNUs): controllability checks, dispatchable forms and execution.
 *
 * <p>Build an {@link org.maxlag.temporal.Stnu}, give it to a {@link org.maxlag.temporal.DcChecker}, and take from the
 * {@link org.maxlag.temporal.Verdict} either a {@link org.maxlag.temporal.Dispatchable} or a negative cycle. Reaction
 * is instantaneous: a point may be executed at the very time at which a contingent point is observed. The package
 * knows nothing of projects and loads no native library.
 */
package org.maxlag.temporal;
