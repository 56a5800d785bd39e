/** The verdicts of {@code bench ab}, their causes, and how far both can be trusted. */
@Internal
package org.maxlag.measure.judge;

import org.maxlag.internal.Internal;
