package org.maxlag.format;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.JsonValue;
import org.maxlag.format.io.Warnings;

/** Families are not declared anywhere, so a slip in one's name would silently drop its change-overs. */
final class FamilySpellings {
    private FamilySpellings() {}

    /** Of a project in JSON that has been read without an error. */
    static void warnOfLookAlikes(JsonValue root) {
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
