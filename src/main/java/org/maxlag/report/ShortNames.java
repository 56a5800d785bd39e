package org.maxlag.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.maxlag.view.Table;

/** Labels for backends whose names are too long for a table, such as {@code cpsat#2}. */
final class ShortNames {
    private static final int MAX_LENGTH = 20;

    private final Map<String, String> labels = new LinkedHashMap<>();

    ShortNames(List<String> names) {
        names.stream()
                .filter(name -> name.length() > MAX_LENGTH)
                .forEach(name -> labels.put(
                        name, name.substring(0, MAX_LENGTH / 2).split("[:,@]", 2)[0] + "#" + (labels.size() + 1)));
    }

    String of(String name) {
        return labels.getOrDefault(name, name);
    }

    /** None if no name is too long. */
    Stream<Table> legend() {
        Table table = Table.of("Labels", "label", "backend");
        labels.forEach((name, label) -> table.add(label, name));
        return labels.isEmpty() ? Stream.empty() : Stream.of(table);
    }
}
