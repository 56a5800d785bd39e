/**
 * Pairwise tests on measurements of which less is better, such as makespans and times, and the partial order that they give. Begin
 * with {@link org.maxlag.statistics.Tournament}.
 */
package org.maxlag.statistics;
