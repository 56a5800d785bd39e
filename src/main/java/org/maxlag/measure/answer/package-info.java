/** Checks what benchmarks give, in JVMs of their own, so that no timing is disturbed. */
@Internal
package org.maxlag.measure.answer;

import org.maxlag.internal.Internal;
