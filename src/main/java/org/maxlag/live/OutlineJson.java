package org.maxlag.live;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.maxlag.format.io.JsonValue;
import org.maxlag.method.Chaining;
import org.maxlag.method.Outline;
import org.maxlag.method.Outline.Handover;
import org.maxlag.project.Derived;
import org.maxlag.project.Project;
import org.maxlag.project.Validator;

/** Reads the outline of a stored plan, and refuses one that does not fit its project. */
final class OutlineJson {
    private OutlineJson() {}

    static Outline read(JsonValue stored, Project project) {
        stored.only("starts", "durations", "floors", "handovers", "turns");
        int[] starts = times(stored.get("starts"), project);
        int[] durations = times(stored.get("durations"), project);
        int[] floors = stored.itemsOf("floors").isEmpty() ? new int[0] : times(stored.get("floors"), project);
        Validator.check(project, starts, durations).ifPresent(violation -> {
            throw stored.error("the schedule does not fit the project (" + violation.detail() + "); plan again");
        });
        List<Handover> handovers = stored.itemsOf("handovers").stream()
                .map(item -> handover(item, project, starts, durations))
                .toList();
        boolean ordered =
                IntStream.range(0, floors.length).allMatch(activity -> floors[activity] <= durations[activity]);
        if (!ordered || (floors.length > 0 && !Chaining.isComplete(project, handovers))) {
            throw stored.error("the floors or handovers do not fit the project; plan again");
        }
        return new Outline(
                starts,
                durations,
                floors,
                handovers,
                stored.find("turns").map(turns -> turns(turns, project)).orElse(Outline.Turns.NONE));
    }

    private static Outline.Turns turns(JsonValue stored, Project project) {
        int[] places = stored.only("places", "leeway").get("places").wholes();
        int leeway = stored.get("leeway").whole();
        if ((places.length != 0 && places.length != project.size())
                || IntStream.concat(Arrays.stream(places), IntStream.of(leeway))
                        .anyMatch(number -> Math.abs((long) number) > Outline.Turns.LIMIT)) {
            throw stored.error("the turns do not fit the project; plan again");
        }
        return new Outline.Turns(places, leeway);
    }

    private static int[] times(JsonValue list, Project project) {
        int[] times = list.wholes();
        if (times.length != project.size()
                || Arrays.stream(times).anyMatch(time -> time < 0 || time > Derived.MAX_TIME)) {
            throw list.error("expected a time for each of the " + project.size() + " activities");
        }
        return times;
    }

    private static Handover handover(JsonValue item, Project project, int[] starts, int[] durations) {
        item.only("from", "to", "resource", "units");
        Handover handover = new Handover(
                item.get("from").whole(),
                item.get("to").whole(),
                item.get("resource").whole(),
                item.get("units").whole());
        boolean known = IntStream.of(handover.from(), handover.to())
                        .allMatch(activity -> activity >= 0 && activity < project.size())
                && handover.resource() >= 0
                && handover.resource() < project.resources().size();
        if (!known
                || handover.units() < 1
                || starts[handover.from()] + durations[handover.from()] > starts[handover.to()]) {
            throw item.error("the handover does not fit the project or the schedule");
        }
        return handover;
    }
}
