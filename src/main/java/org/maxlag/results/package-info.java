/**
 * Run records and their statistics: feasibility, the paper's three pairwise tests, tests by instance, and partial
 * orders. The package knows no solver and no method, and is not part of the library's interface.
 */
package org.maxlag.results;
