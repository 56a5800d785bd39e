/**
 * Immutable projects with their duration distributions, the noise models, the generator, and the validator that judges
 * every schedule. Time is whole numbers and intervals are half-open. Activities and resources are numbered from 0, and
 * a schedule or a scenario is an {@code int[]} by activity.
 */
package org.maxlag.project;
