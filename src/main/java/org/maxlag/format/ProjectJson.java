package org.maxlag.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.collections.api.map.primitive.ObjectIntMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Numbers;
import org.maxlag.internal.Internal;
import org.maxlag.project.Activity;
import org.maxlag.project.Distribution;
import org.maxlag.project.Lag;
import org.maxlag.project.Project;
import org.maxlag.project.Resource;

/** Reads the project's own format; {@code docs/project.schema.json} describes it. */
@Internal
public final class ProjectJson {
    static final int VERSION = 1;

    private ProjectJson() {}

    /** The project that a JSON object describes. */
    public static Project read(JsonValue root) {
        root.requireVersion(VERSION, "project");
        root.only("$schema", "version", "description", "resources", "activities", "lags");
        List<JsonValue> resourceItems = root.itemsOf("resources");
        List<JsonValue> activityItems = root.get("activities").items();
        ObjectIntMap<String> resourceNumbers = numberByName(resourceItems, "resources");
        ObjectIntMap<String> activityNumbers = numberByName(activityItems, "activities");
        root.check(() -> {
            Project.checkSize(activityItems.size(), resourceItems.size());
            return root;
        });
        List<Resource> resources = resourceItems.stream()
                .map(item -> item.only("name", "description", "capacity")
                        .check(() -> new Resource(
                                name(item.get("name")), item.get("capacity").whole())))
                .toList();
        List<Activity> activities = activityItems.stream()
                .map(item -> activity(item, resourceNumbers))
                .toList();
        List<Lag> lags = new ArrayList<>();
        root.itemsOf("lags").forEach(item -> addLags(item, activityNumbers, lags));
        return root.check(() -> new Project(resources, activities, lags));
    }

    private static ObjectIntMap<String> numberByName(List<JsonValue> items, String kind) {
        ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();
        for (JsonValue item : items) {
            String name = name(item.get("name"));
            if (numbers.containsKey(name)) {
                throw item.error("two " + kind + " are named " + InputErrors.quote(name));
            }
            numbers.put(name, numbers.size());
        }
        return numbers;
    }

    private static String name(JsonValue value) {
        String name = Numbers.trim(value.text());
        if (name.isEmpty()) {
            throw value.error("a name cannot be empty");
        }
        return name;
    }

    private static int numberOf(String name, ObjectIntMap<String> numbers, JsonValue place, String kind) {
        int number = numbers.getIfAbsent(name, -1);
        if (number < 0) {
            throw place.error("unknown " + kind + " " + InputErrors.quote(name));
        }
        return number;
    }

    private static Activity activity(JsonValue item, ObjectIntMap<String> resources) {
        item.only("name", "description", "duration", "demands", "release", "deadline");
        int[] demands = new int[resources.size()];
        item.find("demands")
                .ifPresent(given -> given.members()
                        .forEach((resource, units) ->
                                demands[numberOf(resource, resources, units, "resource")] = units.whole()));
        JsonValue duration = item.get("duration");
        return item.check(() -> new Activity(
                name(item.get("name")),
                duration.check(() -> distribution(duration)),
                Arrays.stream(demands).boxed().toList(),
                item.find("release").map(JsonValue::whole).orElse(0),
                item.find("deadline").map(JsonValue::whole).orElse(Activity.NO_DEADLINE)));
    }

    private static Distribution distribution(JsonValue duration) {
        if (!duration.isObject()) {
            return Distribution.fixed(duration.whole());
        }
        if (duration.only("uniform", "triangular", "table").members().size() != 1) {
            throw duration.error("a duration is a number, or holds one of uniform, triangular and table");
        }
        if (duration.find("uniform").isPresent()) {
            JsonValue bounds = duration.get("uniform").only("min", "max");
            return new Distribution.Uniform(
                    bounds.get("min").whole(), bounds.get("max").whole());
        }
        if (duration.find("triangular").isPresent()) {
            JsonValue shape = duration.get("triangular").only("min", "mode", "max");
            return new Distribution.Triangular(
                    shape.get("min").whole(),
                    shape.get("mode").whole(),
                    shape.get("max").whole());
        }
        Map<Integer, Double> table = new HashMap<>();
        duration.get("table").members().forEach((length, probability) -> {
            if (table.put(probability.check(() -> Numbers.whole(length)), probability.decimal()) != null) {
                throw probability.error("the duration " + length + " stands twice");
            }
        });
        return new Distribution.Table(table);
    }

    private static void addLags(JsonValue item, ObjectIntMap<String> activities, List<Lag> lags) {
        item.only("description", "from", "from_point", "to", "to_point", "min", "max");
        int from = numberOf(name(item.get("from")), activities, item.get("from"), "activity");
        int to = numberOf(name(item.get("to")), activities, item.get("to"), "activity");
        Lag.Anchor fromAnchor = item.find("from_point").map(ProjectJson::anchor).orElse(Lag.Anchor.END);
        Lag.Anchor toAnchor = item.find("to_point").map(ProjectJson::anchor).orElse(Lag.Anchor.START);
        Optional<Integer> min = item.find("min").map(JsonValue::whole);
        Optional<Integer> max = item.find("max").map(JsonValue::whole);
        if (min.isEmpty() && max.isEmpty()) {
            throw item.error("a lag needs 'min', 'max' or both");
        }
        min.ifPresent(least -> lags.add(new Lag(from, fromAnchor, to, toAnchor, least)));
        max.ifPresent(most -> lags.add(new Lag(to, toAnchor, from, fromAnchor, -most)));
    }

    private static Lag.Anchor anchor(JsonValue value) {
        return switch (name(value).toLowerCase(Locale.ROOT)) {
            case "start" -> Lag.Anchor.START;
            case "end" -> Lag.Anchor.END;
            default -> throw value.error("a point is 'start' or 'end', not " + InputErrors.quote(value.text()));
        };
    }
}
