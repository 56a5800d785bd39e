/** The plumbing under every format: text decoding, numbers, JSON, CSV, locks, safe writes and the append-only log. */
@Internal
package org.maxlag.format.io;

import org.maxlag.internal.Internal;
