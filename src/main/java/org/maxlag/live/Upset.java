package org.maxlag.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.execution.Outages;
import org.maxlag.execution.Progress;
import org.maxlag.method.Bounds;
import org.maxlag.method.Outline;
import org.maxlag.project.Distribution;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/**
 * What has gone otherwise than planned, at one event.
 *
 * @param before the project without the event's news
 * @param dueAt the time at which the last answer asked for an event
 * @param planned the durations that were planned for, as revised since
 */
record Upset(Project before, Project project, Progress progress, int[] notStarted, int dueAt, Bounds planned) {
    private static final int MAX_DURATIONS = 5;

    /** A plan without a guarantee counts on no shortest duration. */
    static Bounds plannedFor(Outline outline) {
        int[] caps = outline.durations();
        return new Bounds(outline instanceof Outline.Guaranteed safe ? safe.floors() : new int[caps.length], caps);
    }

    /** Why a policy has given up, which it has said in a word. */
    String explain(String word) {
        List<String> happened = describe();
        // That is what adaptive says, although news or a late event can be the cause as well.
        return (word.equals("overrun") && !hasOverrun() ? "no repair" : word)
                + (happened.isEmpty() ? "" : ": " + String.join("; ", happened))
                + ". " + Impasse.describe(project, progress, this::isRevised);
    }

    private boolean hasOverrun() {
        return surprises().anyMatch(activity -> progress.duration(activity, 0) > planned.caps()[activity]);
    }

    /** Each in a few words. */
    private List<String> describe() {
        List<String> happened = new ArrayList<>();
        for (int index = 0; index < project.resources().size(); index++) {
            Resource resource = project.resources().get(index);
            Outages.added(before, project, index)
                    .forEach(outage -> happened.add(
                            "%s has an outage from %d to %d".formatted(resource.name(), outage.from(), outage.to())));
        }
        IntStream.range(0, project.size())
                .filter(this::isRevised)
                .forEach(activity -> happened.add("%s now takes %s"
                        .formatted(
                                nameOf(activity),
                                range(project.activity(activity).duration()))));
        Arrays.stream(notStarted).forEach(activity -> happened.add(nameOf(activity) + " has not started"));
        if (progress.now() > dueAt) {
            happened.add("the event that was due at %d has come at %d".formatted(dueAt, progress.now()));
        }
        surprises()
                .sorted(Comparator.comparingInt(activity -> -progress.start(activity) - progress.duration(activity, 0)))
                .limit(MAX_DURATIONS)
                .forEach(activity -> happened.add(surprise(activity)));
        return happened;
    }

    private boolean isRevised(int activity) {
        return !project.activity(activity)
                .duration()
                .equals(before.activity(activity).duration());
    }

    private Stream<Integer> surprises() {
        return IntStream.range(0, planned.caps().length)
                .filter(activity -> progress.hasFinished(activity)
                        || (progress.isRunning(activity) && progress.start(activity) < progress.now()))
                .filter(activity -> progress.duration(activity, 0) > planned.caps()[activity]
                        || (progress.hasFinished(activity)
                                && progress.duration(activity, 0) < planned.floors()[activity]))
                .boxed();
    }

    private String surprise(int activity) {
        int floor = planned.floors()[activity];
        int cap = planned.caps()[activity];
        return "%s %s, and was planned for %s"
                .formatted(
                        nameOf(activity),
                        progress.hasFinished(activity)
                                ? "took " + progress.duration(activity, 0)
                                : "still runs after " + (progress.now() - progress.start(activity)),
                        floor == 0 ? "at most " + cap : range(new Distribution.Uniform(floor, cap)));
    }

    private static String range(Distribution duration) {
        return duration.min() + (duration.isFixed() ? "" : " to " + duration.max());
    }

    private String nameOf(int activity) {
        return project.activity(activity).name();
    }
}
