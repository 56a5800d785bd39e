/** Runs the JMH benchmarks, compares runs and profiles them. It also makes the inputs of the benchmarks. */
@Internal
package org.maxlag.measure;

import org.maxlag.internal.Internal;
