/**
 * Runs the JMH benchmarks, compares runs, profiles, and measures CSTNU Tool beside the kernels. It also makes the
 * inputs of the benchmarks.
 */
@Internal
package org.maxlag.bench;

import org.maxlag.internal.Internal;
