package org.maxlag.execution;

import org.maxlag.project.Project;

/**
 * What a policy is told when a live run has gone otherwise than it knows. A start that did not happen, or that the policy did not
 * choose, shows in its {@link Progress}.
 *
 * @param project as it is now known, with the same activities and lags, and with only the outages that can touch the run
 * @param isOnlyOutages whether all durations and starts are as the policy knows them
 */
public record News(Project project, boolean isOnlyOutages) {}
