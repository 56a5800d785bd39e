package org.maxlag.method.lookahead;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.maxlag.execution.LastUsers;
import org.maxlag.execution.Progress;
import org.maxlag.project.Changeovers;
import org.maxlag.project.Project;

/** When the resources with change-overs are ready for an activity, in a simulation. Its calls allocate nothing. */
final class Readiness {
    private static final int UNUSED = -1;

    private final Project project;
    private final int[] resources;
    private final Changeovers[] tables;

    /** By activity and resource of these: its family's number there, or {@link #UNUSED}. */
    private final int[][] families;

    /** By resource of these, the family and the end of the last activity: in the situation, and in the run. */
    private final int[] firstFamily;

    private final int[] firstEnd;
    private final int[] family;
    private final int[] end;

    Readiness(Project project) {
        this.project = project;
        resources = Changeovers.resourcesOf(project);
        tables = Arrays.stream(resources)
                .mapToObj(resource -> Changeovers.of(project.resources().get(resource)))
                .toArray(Changeovers[]::new);
        families = project.activities().stream()
                .map(activity -> IntStream.range(0, resources.length)
                        .map(line -> activity.demands().get(resources[line]) > 0
                                        && activity.duration().max() > 0
                                ? tables[line].numberOf(activity.family())
                                : UNUSED)
                        .toArray())
                .toArray(int[][]::new);
        firstFamily = new int[resources.length];
        firstEnd = new int[resources.length];
        family = new int[resources.length];
        end = new int[resources.length];
    }

    void update(Progress progress) {
        LastUsers users = new LastUsers(project, progress);
        for (int line = 0; line < resources.length; line++) {
            int last = users.on(resources[line]);
            firstFamily[line] = last == LastUsers.NOBODY
                    ? UNUSED
                    : tables[line].numberOf(project.activity(last).family());
            firstEnd[line] = last == LastUsers.NOBODY ? 0 : progress.end(last);
        }
        reset();
    }

    void reset() {
        System.arraycopy(firstFamily, 0, family, 0, family.length);
        System.arraycopy(firstEnd, 0, end, 0, end.length);
    }

    /** For an activity that has taken time. */
    void finish(int activity, int time) {
        for (int line = 0; line < family.length; line++) {
            if (families[activity][line] != UNUSED) {
                family[line] = families[activity][line];
                end[line] = time;
            }
        }
    }

    int readyAt(int activity) {
        int ready = 0;
        for (int line = 0; line < family.length; line++) {
            if (families[activity][line] != UNUSED && family[line] != UNUSED) {
                ready = Math.max(ready, end[line] + tables[line].time(family[line], families[activity][line]));
            }
        }
        return ready;
    }
}
