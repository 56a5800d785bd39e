/** Tables, charts and the frame of a page. It knows nothing of what they show. */
@Internal
package org.maxlag.view;

import org.maxlag.internal.Internal;
