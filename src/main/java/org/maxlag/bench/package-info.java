/**
 * Runs the JMH benchmarks, compares runs, profiles, and measures CSTNU Tool beside the kernels. The classes are public
 * only for the command line and the benchmarks; they are not part of the library jar.
 */
package org.maxlag.bench;
