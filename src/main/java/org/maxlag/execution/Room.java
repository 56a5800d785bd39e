package org.maxlag.execution;

import java.util.BitSet;
import java.util.Optional;
import org.maxlag.packing.ResourceProfile;
import org.maxlag.project.Activity;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** The rule for every start: it must fit beside what runs and the outages, for as long as each is sure to run, and cut no set-up short. */
final class Room {
    private static final String NO_ROOM = "capacity";

    private Room() {}

    /** Whether a start was refused for want of units. */
    static boolean isLacking(Failure failure) {
        return failure.kind().equals(NO_ROOM) && !failure.detail().isEmpty();
    }

    /** The first of some activities that cannot start now. */
    static Optional<Failure> lacking(Project project, Progress progress, LastUsers lastUsers, int[] starts) {
        if (starts.length == 0) {
            return Optional.empty();
        }
        int now = progress.now();
        ResourceProfile profile = new ResourceProfile(project.resources());
        for (int index : progress.running()) {
            Activity activity = project.activity(index);
            profile.add(activity, 1, now, sureUntil(activity, progress.start(index), now));
        }
        for (int index : starts) {
            Activity activity = project.activity(index);
            for (int machine = 0; machine < lastUsers.resources.length; machine++) {
                if (lastUsers.readyAt(machine, index) > now) {
                    return Optional.of(new Failure(
                            "changeover",
                            "%s is due, but the set-up of %s is not done"
                                    .formatted(
                                            activity.name(),
                                            project.resources()
                                                    .get(lastUsers.resources[machine])
                                                    .name())));
                }
            }
            int end = sureUntil(activity, now, now);
            Optional<Resource> lacking = profile.lacking(activity, now, end - now);
            if (lacking.isPresent()) {
                return Optional.of(new Failure(
                        NO_ROOM,
                        "%s is due, but %s has no room for it"
                                .formatted(activity.name(), lacking.get().name())));
            }
            profile.add(activity, 1, now, end);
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
        return activity.takesTime()
                ? Math.max(now + 1, start + activity.duration().min())
                : start;
    }
}
