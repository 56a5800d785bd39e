package org.maxlag.experiment;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.InputException;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.JsonValue;

/** Keeps the runs of other settings or inputs out of an experiment's folder. */
final class ResumeGuard {
    private static final int MAX_DIFFERENCES = 8;

    private ResumeGuard() {}

    /** Refuses a folder that holds anything but this grid's runs. */
    static void check(Path folder, Grid grid) {
        Path file = folder.resolve(Manifest.FILE);
        if (!Files.exists(file)) {
            if (Experiment.isIn(folder)) {
                throw new InputException(
                        folder,
                        "holds results but no " + Manifest.FILE + " that says what they are; choose another --out");
            }
            return;
        }
        JsonValue stored = Manifest.read(folder);
        List<String> differences = new ArrayList<>();
        compare(
                stored.get("settings"),
                grid.describe(),
                (name, was, is) -> differences.add("%s was %s and is now %s"
                        .formatted(name, was == null ? "not set" : was, is == null ? "not set" : is)));
        compare(
                stored.get("input_sha256"),
                grid.inputs,
                (name, was, is) -> differences.add(name
                        + (was == null ? " is new" : is == null ? " is no longer among the inputs" : " has changed")));
        if (!differences.isEmpty()) {
            throw new InputException(
                    file,
                    "the folder holds another experiment; choose another --out, or restore what differs:\n  "
                            + differences.stream().limit(MAX_DIFFERENCES).collect(Collectors.joining("\n  "))
                            + (differences.size() > MAX_DIFFERENCES
                                    ? "\n  and " + (differences.size() - MAX_DIFFERENCES) + " more"
                                    : ""));
        }
    }

    private interface Difference {
        void accept(String name, @Nullable String was, @Nullable String is);
    }

    private static void compare(JsonValue stored, Map<String, String> wanted, Difference difference) {
        Set<String> names = new LinkedHashSet<>(wanted.keySet());
        names.addAll(stored.members().keySet());
        for (String name : names) {
            JsonValue was = stored.members().get(name);
            if (was == null || !was.text().equals(wanted.get(name))) {
                difference.accept(name, was == null ? null : was.text(), wanted.get(name));
            }
        }
    }
}
