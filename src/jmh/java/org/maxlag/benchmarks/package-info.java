/**
 * The JMH benchmarks, their inputs, and the plain object-based twins of the checker and of RTE* that serve as their
 * baseline and as an oracle in the tests. Nothing here is part of the library jar.
 */
package org.maxlag.benchmarks;
