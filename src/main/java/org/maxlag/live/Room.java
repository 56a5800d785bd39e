package org.maxlag.live;

import java.util.BitSet;
import java.util.Optional;
import org.maxlag.execution.LastUsers;
import org.maxlag.execution.Progress;
import org.maxlag.packing.Skyline;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** The rule for every start: it must fit beside what runs and the outages, for as long as each is sure to run, and cut no change-over short. */
final class Room {
    private Room() {}

    /** The first of some activities that cannot start now. */
    static Optional<Failure> lacking(
            Project project, Progress progress, BitSet running, LastUsers lastUsers, int[] starts) {
        if (starts.length == 0) {
            return Optional.empty();
        }
        int now = progress.now();
        Skyline skyline = new Skyline(project.resources());
        running.stream().forEach(index -> {
            Activity activity = project.activity(index);
            skyline.add(activity, 1, now, sureUntil(activity, progress.start(index), now));
        });
        for (int index : starts) {
            Activity activity = project.activity(index);
            for (int resource : lastUsers.resources) {
                if (lastUsers.readyAt(resource, activity) > now) {
                    return Optional.of(
                            new Failure.NotReady(activity, project.resources().get(resource)));
                }
            }
            int end = sureUntil(activity, now, now);
            Optional<Resource> lacking = skyline.lacking(activity, now, end - now);
            if (lacking.isPresent()) {
                return Optional.of(new Failure.NoRoom(activity, lacking.get()));
            }
            skyline.add(activity, 1, now, end);
        }
        return Optional.empty();
    }

    /** Whether some activities together need more than a resource has even without outages. */
    static boolean isExceeded(Project project, BitSet running) {
        for (int resource = 0; resource < project.resources().size(); resource++) {
            long load = 0;
            for (int index = running.nextSetBit(0); index >= 0; index = running.nextSetBit(index + 1)) {
                load += project.demand(index, resource);
            }
            if (load > project.resources().get(resource).capacity()) {
                return true;
            }
        }
        return false;
    }

    private static int sureUntil(Activity activity, int start, int now) {
        Distribution duration = activity.duration();
        return duration.max() == 0 ? start : Math.max(now + 1, start + duration.min());
    }
}
