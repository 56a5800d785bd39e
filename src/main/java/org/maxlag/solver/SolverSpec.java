package org.maxlag.solver;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.maxlag.internal.Internal;
import org.maxlag.internal.Services;
import org.maxlag.project.Project;

/** A backend's name with its parameters, as written in {@code cpsat:linearization_level=1:symmetry_level=2}. */
@Internal
public record SolverSpec(String text, String backend, Map<String, String> parameters) {
    /** A colon or comma starts a parameter only before {@code name=}, so a value can be a path. */
    private static final Pattern NEXT_PARAMETER = Pattern.compile("[:,](?=\\w+=)");

    private record Named(String name, Solver backend) implements ForwardingSolver {}

    /** Throws {@link IllegalArgumentException} if the text does not have that form. */
    public static SolverSpec parse(String text) {
        String[] parts = text.split("[:,]", 2);
        Map<String, String> parameters = new LinkedHashMap<>();
        for (String setting : parts.length == 1 ? new String[0] : NEXT_PARAMETER.split(parts[1], -1)) {
            String[] pair = setting.split("=", 2);
            if (pair.length < 2 || pair[1].isBlank()) {
                throw new IllegalArgumentException(
                        "a parameter of %s is written name=value, not '%s'".formatted(parts[0], setting));
            }
            if (parameters.put(pair[0], pair[1]) != null) {
                throw new IllegalArgumentException(text + " sets " + pair[0] + " twice");
            }
        }
        return new SolverSpec(text, parts[0], Collections.unmodifiableMap(parameters));
    }

    /** Refuses all but the given names. */
    public static void requireKnown(Solver backend, Map<String, String> parameters, String... names) {
        for (String given : parameters.keySet()) {
            if (!List.of(names).contains(given)) {
                throw new IllegalArgumentException("%s has no parameter '%s'; it takes %s"
                        .formatted(backend.name(), given, String.join(", ", names)));
            }
        }
    }

    /** Throws {@link RefusedException} if the project has something that the backend does not know of. */
    public static void requireFit(Solver backend, Project project) {
        lack(backend, project).ifPresent(lack -> {
            throw new RefusedException("the backend %s %s; use timefold, hybrid, lcg, cpsat, choco or minizinc"
                    .formatted(backend.name(), lack));
        });
    }

    /** What keeps a backend from taking a project, in words. */
    public static Optional<String> lack(Solver backend, Project project) {
        if (!backend.choosesModes() && project.hasModes()) {
            return Optional.of("cannot choose modes or keep budgets");
        }
        if (!backend.keepsChangeovers() && project.hasChangeovers()) {
            return Optional.of("does not know of change-overs");
        }
        if (!backend.minimisesObjectives() && !project.objective().isMakespan()) {
            return Optional.of("minimises only the makespan");
        }
        return !backend.respectsOutages() && project.hasOutages()
                ? Optional.of("does not know of outages")
                : Optional.empty();
    }

    /** The value of a switch. */
    public static boolean isOn(Map<String, String> parameters, String name, boolean fallback) {
        String value = parameters.getOrDefault(name, Boolean.toString(fallback));
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "on", "true", "1" -> true;
            case "off", "false", "0" -> false;
            default -> throw new IllegalArgumentException("%s takes on or off, not '%s'".formatted(name, value));
        };
    }

    /** The value of a parameter that counts something. */
    public static int count(Map<String, String> parameters, String name, int fallback) {
        String value = parameters.getOrDefault(name, Integer.toString(fallback));
        if (!value.matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException(
                    "%s takes a whole number from 1 to 999999, not '%s'".formatted(name, value));
        }
        return Integer.parseInt(value);
    }

    /** The file that the parameter {@code config} or {@code run} names, whose content decides results as the text does. */
    public Optional<Path> configFile() {
        return Optional.ofNullable(parameters.getOrDefault("config", parameters.get("run")))
                .map(Path::of)
                .filter(Files::isRegularFile);
    }

    /** Whether solving with a backend starts another program. */
    public static boolean startsProgram(Solver backend) {
        return backend instanceof ForwardingSolver view
                ? startsProgram(view.backend())
                : backend instanceof StartsProgram;
    }

    Solver solver() {
        Solver plain = Services.named(Solver.class, Solver::name, backend, "solver");
        return parameters.isEmpty() ? plain : new Named(text, plain.configured(parameters));
    }
}
