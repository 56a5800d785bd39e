/** Comparing two builds on a noisy machine: their forks take turns on one core. */
@Internal
package org.maxlag.measure.paired;

import org.maxlag.internal.Internal;
