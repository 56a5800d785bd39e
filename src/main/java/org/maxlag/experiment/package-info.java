/**
 * The grid of runs: its samples, its journal, its threads and Slurm; and the comparison of backends. The classes are
 * public only for the command line and the reports; they are not part of the library's interface.
 */
package org.maxlag.experiment;
