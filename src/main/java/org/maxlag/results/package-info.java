/**
 * Run records, their files, and what is measured on groups of them; and the rule for ratios of times. The package knows no solver and
 * no method.
 */
@Internal
package org.maxlag.results;

import org.maxlag.internal.Internal;
