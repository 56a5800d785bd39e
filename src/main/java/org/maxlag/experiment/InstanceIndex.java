package org.maxlag.experiment;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.maxlag.format.io.Names;

/** Finds the instance that a row of somebody's table means, whose names may be spelt otherwise than our files'. */
public final class InstanceIndex {
    private static final Pattern DOWNLOAD_PREFIX = Pattern.compile("^(sm|testset)_");
    private static final Pattern EXTENSION = Pattern.compile("\\.(sch|sm|mm|rcp|fjs|jss|json|txt|data)(\\.gz)?$");

    private final Map<String, List<Instance>> byName;
    private final Map<List<String>, Instance> exact = new HashMap<>();
    private final Map<List<String>, Instance> loose = new HashMap<>();

    InstanceIndex(List<Instance> instances) {
        byName = instances.stream().collect(Collectors.groupingBy(instance -> plainName(instance.name())));
        for (Instance instance : instances) {
            exact.put(List.of(instance.set(), instance.name()), instance);
            loose.putIfAbsent(looseKey(instance.set(), instance.name()), instance);
        }
    }

    /** A set's name as the literature has it: the downloads call j10 {@code sm_j10}, and ubo50 {@code testset_ubo50}. */
    public static String usualName(String set) {
        return DOWNLOAD_PREFIX.matcher(folded(set)).replaceFirst("");
    }

    Optional<Instance> find(String set, String name) {
        return Optional.ofNullable(exact.getOrDefault(List.of(set, name), loose.get(looseKey(set, name))));
    }

    /** For a name that says its set. PSPLIB has two sets j30, which the ending {@code .sm} or {@code .mm} tells apart. */
    List<Instance> inAnySet(String name) {
        return byName.getOrDefault(plainName(name), List.of()).stream()
                .filter(instance -> !folded(name).endsWith(instance.project().hasModes() ? ".sm" : ".mm"))
                .toList();
    }

    private static List<String> looseKey(String set, String name) {
        return List.of(usualName(set), plainName(name));
    }

    private static String plainName(String name) {
        return EXTENSION.matcher(folded(name)).replaceFirst("");
    }

    private static String folded(String name) {
        return Names.composed(name).toLowerCase(Locale.ROOT);
    }
}
