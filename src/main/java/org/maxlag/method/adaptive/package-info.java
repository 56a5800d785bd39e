/** The method {@code adaptive}: a search over controllable partial orders, before and during a run. */
@Internal
package org.maxlag.method.adaptive;

import org.maxlag.internal.Internal;
