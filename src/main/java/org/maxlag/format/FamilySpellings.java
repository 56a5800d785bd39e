package org.maxlag.format;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.internal.Warnings;
import org.maxlag.project.Activity;
import org.maxlag.project.Project;
import org.maxlag.project.SetUpTimes;

/** Families are not declared anywhere, so a slip in one's name would silently drop its set-up times. */
final class FamilySpellings {
    private static final int NAMES_SHOWN = 5;

    private FamilySpellings() {}

    /** Of a project in JSON that has been read without an error. None of it is illegal. */
    static void warn(JsonValue root, Project project) {
        warnOfLookAlikes(root);
        if (project.hasChangeovers()) {
            warnOfStrays(root, project);
        }
    }

    private static void warnOfStrays(JsonValue root, Project project) {
        Set<String> listed = project.resources().stream()
                .flatMap(resource -> resource.changeovers().stream())
                .flatMap(changeover -> Stream.of(changeover.from(), changeover.to()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        int[] lines = SetUpTimes.resourcesOf(project);
        List<Activity> strays = project.activities().stream()
                .filter(activity -> !listed.contains(activity.family()) && usesAny(activity, lines))
                .toList();
        project.activities().forEach(activity -> listed.remove(activity.family()));
        List<String> findings = Stream.of(
                        finding("no set-up names the family ", strays.stream().map(Activity::family)),
                        finding(
                                "no family is given for ",
                                strays.stream()
                                        .filter(activity -> activity.family().isEmpty())
                                        .map(Activity::name)),
                        finding("no activity is of the family ", listed.stream()))
                .flatMap(Optional::stream)
                .toList();
        if (!findings.isEmpty()) {
            JsonValue place = strays.isEmpty()
                    ? root.get("resources")
                    : root.itemsOf("activities").get(project.activities().indexOf(strays.get(0)));
            Warnings.once(String.valueOf(place.error("some set-up times may be lost: " + String.join("; ", findings))
                    .getMessage()));
        }
    }

    private static boolean usesAny(Activity activity, int[] resources) {
        return IntStream.range(0, activity.modeCount())
                .mapToObj(activity::mode)
                .anyMatch(mode -> mode.duration().takesTime()
                        && Arrays.stream(resources)
                                .anyMatch(resource -> mode.demands().get(resource) > 0));
    }

    private static Optional<String> finding(String lead, Stream<String> names) {
        List<String> all = names.filter(name -> !name.isEmpty())
                .distinct()
                .map(InputErrors::quote)
                .toList();
        return all.isEmpty() ? Optional.empty() : Optional.of(lead + InputErrors.few(all, NAMES_SHOWN, ", "));
    }

    private static void warnOfLookAlikes(JsonValue root) {
        Map<String, String> firstSpellings = new HashMap<>();
        Stream.concat(
                        root.itemsOf("resources").stream()
                                .flatMap(resource -> resource.itemsOf("changeovers").stream())
                                .flatMap(item -> Stream.of(item.get("from"), item.get("to"))),
                        root.itemsOf("activities").stream().flatMap(activity -> activity.find("family").stream()))
                .filter(value -> !firstSpellings
                        .computeIfAbsent(essence(value), unused -> ProjectJson.family(value))
                        .equals(ProjectJson.family(value)))
                .findFirst()
                .ifPresent(value -> Warnings.once(String.valueOf(value.error("%s and %s are taken to be two families"
                                .formatted(
                                        InputErrors.quote(value.text()),
                                        InputErrors.quote(firstSpellings.getOrDefault(essence(value), ""))))
                        .getMessage())));
    }

    private static String essence(JsonValue name) {
        return Normalizer.normalize(name.text(), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\\s._-]", "");
    }
}
