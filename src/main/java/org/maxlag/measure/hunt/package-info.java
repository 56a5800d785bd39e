/** Searches for the networks on which a kernel does most work. */
@Internal
package org.maxlag.measure.hunt;

import org.maxlag.internal.Internal;
