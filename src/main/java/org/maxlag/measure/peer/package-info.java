/** Drives CSTNU Tool, and measures it beside the kernels. */
@Internal
package org.maxlag.measure.peer;

import org.maxlag.internal.Internal;
