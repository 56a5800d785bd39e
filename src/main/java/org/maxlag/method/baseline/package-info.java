/** The paper's methods and their kin. */
@Internal
package org.maxlag.method.baseline;

import org.maxlag.internal.Internal;
