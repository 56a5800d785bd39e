/**
 * Primitive-array graph tools that the temporal kernels and the presolve share. The classes are public only to cross
 * package borders; they are not part of the library's interface.
 */
package org.maxlag.graph;
