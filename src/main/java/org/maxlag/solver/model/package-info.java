/** A request in primitive arrays: its lags, the distances between starts, and the loads of resources. */
@Internal
package org.maxlag.solver.model;

import org.maxlag.internal.Internal;
