/**
 * Views of results and plans: HTML pages that open offline, LaTeX, and text for the terminal. A {@code Table} serves
 * all three, and each escapes its text for itself.
 */
@Internal
package org.maxlag.report;

import org.maxlag.internal.Internal;
