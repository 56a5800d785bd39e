/** The CP-SAT backend, which stands in for the paper's CP Optimizer. */
package org.maxlag.solver.cpsat;
