package org.maxlag.execution;

import java.util.Arrays;
import org.maxlag.internal.Internal;
import org.maxlag.project.Activity;
import org.maxlag.project.Changeovers;
import org.maxlag.project.Project;

/** For each resource with change-overs, the last activity that has taken time on it and finished. */
@Internal
public final class LastUsers {
    /** In place of an activity. */
    public static final int NOBODY = -1;

    /** The resources that have change-overs. */
    public final int[] resources;

    private final Project project;
    private final Progress progress;

    /** By resource. */
    private final int[] last;

    /** As the run stands. Further finishes have to be {@linkplain #note noted}. */
    public LastUsers(Project project, Progress progress) {
        this.project = project;
        this.progress = progress;
        resources = Changeovers.resourcesOf(project);
        last = new int[project.resources().size()];
        Arrays.fill(last, NOBODY);
        for (int activity = 0; activity < project.size() && resources.length > 0; activity++) {
            note(activity);
        }
    }

    public void note(int activity) {
        for (int resource : resources) {
            if (progress.end(activity) > progress.start(activity)
                    && project.demand(activity, resource) > 0
                    && (last[resource] == NOBODY || progress.end(activity) > progress.end(last[resource]))) {
                last[resource] = activity;
            }
        }
    }

    public int on(int resource) {
        return last[resource];
    }

    /** When a resource would be ready for an activity as its next, which may be long ago. */
    public int readyAt(int resource, Activity next) {
        return last[resource] == NOBODY
                        || next.demands().get(resource) == 0
                        || next.duration().max() == 0
                ? 0
                : progress.end(last[resource])
                        + Changeovers.of(project.resources().get(resource))
                                .time(project.activity(last[resource]), next);
    }

    /** The same for all its resources. */
    public int readyAt(Activity next) {
        int ready = 0;
        for (int resource : resources) {
            ready = Math.max(ready, readyAt(resource, next));
        }
        return ready;
    }
}
