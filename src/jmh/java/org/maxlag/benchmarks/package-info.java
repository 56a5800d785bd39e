/**
 * The JMH benchmarks, and the plain object-based twins of the kernels, which serve as their baseline and as
 * an oracle in the tests.
 */
@Internal
package org.maxlag.benchmarks;

import org.maxlag.internal.Internal;
