/**
 * Carrying a plan out. A {@link org.maxlag.execution.Policy} decides from what has happened so far. Only the
 * {@link org.maxlag.execution.Simulator} holds the true durations, and a live project drives the very same policy.
 */
package org.maxlag.execution;
