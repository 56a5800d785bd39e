/** From an order of the activities to a schedule. */
@Internal
package org.maxlag.solver.decode;

import org.maxlag.internal.Internal;
