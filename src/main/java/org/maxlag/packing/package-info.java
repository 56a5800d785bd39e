/** Cutting a project into structures that lags hold together, and placing those on the resources one by one. */
@Internal
package org.maxlag.packing;

import org.maxlag.internal.Internal;
