/** A policy that reacts, its simulation, and the searches that look ahead with that. */
@Internal
package org.maxlag.method.lookahead;

import org.maxlag.internal.Internal;
