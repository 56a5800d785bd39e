/** Holds the STNU kernels, plug-ins included, against plain oracles that share no code with them. */
@Internal
package org.maxlag.crosscheck;

import org.maxlag.internal.Internal;
