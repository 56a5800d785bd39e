/**
 * The grid of runs, with its samples, journal, threads and Slurm jobs; and the trials that compare backends. An
 * {@code Experiment} runs units into the journal, and collects the result files from it as a separate step.
 */
@Internal
package org.maxlag.experiment;

import org.maxlag.internal.Internal;
