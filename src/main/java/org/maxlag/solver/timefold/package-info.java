/**
 * The default backend. Timefold's late-acceptance search plans one list variable, an order of the activities; start
 * times are derived from it by the decoder, because as planning variables they would drown in the maximal lags.
 */
@Internal
package org.maxlag.solver.timefold;

import org.maxlag.internal.Internal;
