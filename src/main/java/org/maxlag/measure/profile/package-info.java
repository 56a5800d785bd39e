/** Sampling a benchmark or a whole command, and showing where its time or its allocation goes. */
@Internal
package org.maxlag.measure.profile;

import org.maxlag.internal.Internal;
