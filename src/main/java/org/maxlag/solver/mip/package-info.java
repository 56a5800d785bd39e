/** The MIP backend: the paper's time-indexed model on SCIP. */
package org.maxlag.solver.mip;
