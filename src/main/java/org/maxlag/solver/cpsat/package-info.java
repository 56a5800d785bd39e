/**
 * The CP-SAT backend, which stands in for the paper's CP Optimizer, and the least-risk model of {@code adaptive}. Both
 * search under the settings of {@code CpSat}.
 */
@Internal
package org.maxlag.solver.cpsat;

import org.maxlag.internal.Internal;
