package org.maxlag.solver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.maxlag.internal.Internal;

/** The name of a method or a backend with its parameters, as in {@code cpsat:linearization_level=1:symmetry_level=2}. */
@Internal
public record Spec(String name, Map<String, String> values) {
    /** A colon or comma starts a parameter only before {@code name=}, so a value can be a path. */
    private static final Pattern NEXT_PARAMETER = Pattern.compile("[:,](?=[\\w-]+=)");

    /** Throws {@link IllegalArgumentException} if the text does not have that form. */
    public static Spec parse(String text) {
        String[] parts = text.split("[:,]", 2);
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : parts.length == 1 ? new String[0] : NEXT_PARAMETER.split(parts[1], -1)) {
            String[] pair = setting.split("=", 2);
            if (pair.length < 2 || pair[1].isBlank()) {
                throw new IllegalArgumentException(
                        "a parameter of %s is written name=value, not '%s'".formatted(parts[0], setting));
            }
            if (values.put(pair[0], pair[1]) != null) {
                throw new IllegalArgumentException(text + " sets " + pair[0] + " twice");
            }
        }
        return new Spec(parts[0], Collections.unmodifiableMap(values));
    }

    /** The same with another value for a parameter, which then stands last. */
    public Spec with(String parameter, String value) {
        Map<String, String> changed = new LinkedHashMap<>(values);
        changed.remove(parameter);
        changed.put(parameter, value);
        return new Spec(name, changed);
    }

    /** The file that the parameter {@code config} or {@code run} names, whose content decides results as the text does. */
    public Optional<Path> file() {
        return Optional.ofNullable(values.getOrDefault("config", values.get("run")))
                .map(Path::of)
                .filter(Files::isRegularFile);
    }

    @Override
    public String toString() {
        return values.entrySet().stream().map(value -> ":" + value).collect(Collectors.joining("", name, ""));
    }
}
