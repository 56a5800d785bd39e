/**
 * Run records and their statistics: feasibility, the paper's three pairwise tests, tests by instance, and partial
 * orders. The package knows no solver and no method.
 */
@Internal
package org.maxlag.results;

import org.maxlag.internal.Internal;
