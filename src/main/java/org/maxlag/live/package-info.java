/**
 * A user's own project: a saved plan, its forecast, and live dispatch over JSON lines. Forecast and live run drive the
 * same policy, restored from the same file.
 */
@Internal
package org.maxlag.live;

import org.maxlag.internal.Internal;
