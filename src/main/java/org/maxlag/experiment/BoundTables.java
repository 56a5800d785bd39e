package org.maxlag.experiment;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Warnings;
import org.maxlag.results.ResultFiles;

/** Reads tables of known makespans: {@code set,instance,makespan}, or a published set's {@code problem,optimum}. */
public final class BoundTables {
    private static final String OPTIMUM = "optimum";
    private static final String MAKESPAN = "makespan";

    private final InstanceIndex index;
    private final List<String> sets;
    private final Map<String, KnownBounds> byLabel = new HashMap<>();

    private BoundTables(List<Instance> instances) {
        index = new InstanceIndex(instances);
        sets = instances.stream().map(Instance::set).distinct().toList();
    }

    /** The bounds of the instances, by label, from the given tables and those in and below the given folders. */
    public static Map<String, KnownBounds> read(List<Path> paths, List<Instance> instances) {
        BoundTables tables = new BoundTables(instances);
        Folders.expand(paths, BoundTables::isTable, "tables of known makespans").forEach(tables::read);
        return tables.byLabel;
    }

    private static boolean isTable(Path file) {
        return Folders.extension(file).equals("csv")
                && (isPublished(file) || CsvReader.hasColumns(file, "set", "instance", MAKESPAN));
    }

    private static boolean isPublished(Path file) {
        return CsvReader.hasColumns(file, "problem", OPTIMUM);
    }

    private void read(Path file) {
        boolean published = isPublished(file);
        String column = published ? OPTIMUM : MAKESPAN;
        String ownSet = setOf(file);
        Set<String> seen = new HashSet<>();
        LongArrayList unmatched = new LongArrayList();
        CsvReader.forEachRow(file, column, row -> {
            String set = published && !row.has("set") ? ownSet : row.text("set");
            String name = row.text(published ? "problem" : "instance");
            Optional<String> label = index.find(set, name).map(Instance::label);
            if (label.isEmpty()) {
                unmatched.add(row.line());
            }
            if (row.has(column)) {
                KnownBounds bounds = published
                        ? row.parse(OPTIMUM, KnownBounds::parse)
                        : new KnownBounds(0, ResultFiles.makespan(row, MAKESPAN));
                String key = label.orElse(set + "/" + name);
                if (!seen.add(key)) {
                    throw row.error("a duplicate row: " + key + " has been read before");
                }
                label.ifPresent(found -> byLabel.merge(found, bounds, KnownBounds::and));
            }
        });
        if (unmatched.notEmpty()) {
            Warnings.once("%s: line %d: this row%s no instance of this run%s"
                    .formatted(
                            file,
                            unmatched.getFirst(),
                            unmatched.size() == 1 ? " matches" : " and " + (unmatched.size() - 1) + " more match",
                            published ? "; the table is taken to be about the set " + InputErrors.quote(ownSet) : ""));
        }
    }

    /** A download keeps the table in {@code SET/optimum/optimum.csv}; a copy is named after its set. */
    private String setOf(Path file) {
        Path named = file.toAbsolutePath().normalize();
        String name = Folders.stem(named);
        while (name.equalsIgnoreCase(OPTIMUM)) {
            name = Folders.parentName(named);
            named = Objects.requireNonNullElse(named.getParent(), named);
        }
        // The benchmark sets all have a number in their name, and the same names for their instances.
        boolean namesASet = name.chars().anyMatch(Character::isDigit);
        return sets.size() == 1 && !namesASet ? sets.get(0) : name;
    }
}
