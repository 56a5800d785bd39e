/** The mark of what is not part of the library's interface, and the look-up behind its extension points. */
@Internal
package org.maxlag.internal;
