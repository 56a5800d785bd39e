/**
 * The seam to deterministic solvers. A plain solve, a sample average approximation and a repair are all the same
 * {@link org.maxlag.solver.SolveRequest}; the backends live in sub-packages and are reached by name through
 * {@link org.maxlag.solver.Solver#named}.
 */
package org.maxlag.solver;
