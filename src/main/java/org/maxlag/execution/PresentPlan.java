package org.maxlag.execution;

/**
 * What a policy means to do, by activity.
 *
 * @param starts when it has started, or will start if all that has not finished takes its cap
 * @param floors the shortest duration that is planned for
 * @param caps the longest
 */
public record PresentPlan(int[] starts, int[] floors, int[] caps) {}
