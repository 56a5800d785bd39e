/** Other programs as backends. Nothing that they say is trusted: the validator judges each of their schedules. */
@Internal
package org.maxlag.outside;

import org.maxlag.internal.Internal;
