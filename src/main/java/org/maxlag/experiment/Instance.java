package org.maxlag.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.ProjectReader;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Hashes;
import org.maxlag.format.io.Numbers;
import org.maxlag.project.Project;

/** A project with the names that results know it by: its folder's, and its file's or its own in a file of several. */
public record Instance(String set, String name, Path file, Project project) {
    /**
     * Reads the first few projects of each set under the paths, in natural order, before anything is run.
     *
     * @param wantedSet if any set is wanted, the others are passed over, unless a path names them
     */
    public static List<Instance> load(ProjectReader reader, List<Path> paths, int first, Predicate<String> wantedSet) {
        Map<String, Map<String, Path>> sets = new TreeMap<>(Folders.NATURAL_ORDER);
        for (Path file : reader.find(paths)) {
            Path twin = sets.computeIfAbsent(
                            Numbers.trim(Folders.parentName(file)), unused -> new TreeMap<>(Folders.NATURAL_ORDER))
                    .put(Numbers.trim(Folders.stem(Folders.unpacked(file))), file);
            requireNoTwin(file, twin);
        }
        if (sets.keySet().stream().anyMatch(wantedSet)) {
            sets.entrySet()
                    .removeIf(set -> !wantedSet.test(set.getKey())
                            && !namesAny(paths, set.getValue().values()));
        }
        List<Instance> instances = new ArrayList<>();
        sets.forEach((set, files) -> instances.addAll(firstOf(set, files.values(), reader, first)));
        return instances;
    }

    private static List<Instance> firstOf(String set, Collection<Path> files, ProjectReader reader, int first) {
        Map<String, Path> sources = new HashMap<>();
        return files.stream()
                .flatMap(file -> reader.read(file).stream().map(entry -> {
                    String name = Numbers.trim(entry.name());
                    requireNoTwin(file, sources.put(name, file));
                    return new Instance(set, name, file, entry.project());
                }))
                .limit(first)
                .toList();
    }

    private static void requireNoTwin(Path file, @Nullable Path twin) {
        if (twin != null) {
            throw new BadInput(file, "would have the same set and instance name as " + twin + "; rename one of them");
        }
    }

    private static boolean namesAny(List<Path> paths, Collection<Path> files) {
        return files.stream()
                .anyMatch(file -> paths.stream().anyMatch(path -> path.equals(file) || path.equals(file.getParent())));
    }

    /** The SHA-256 of each instance's file, by label. */
    static Map<String, String> hashes(List<Instance> instances) {
        Map<String, String> hashes = new LinkedHashMap<>();
        instances.forEach(instance -> hashes.put(instance.label(), Hashes.ofFile(instance.file())));
        return hashes;
    }

    /** The set and the name. */
    String label() {
        return set + "/" + name;
    }
}
