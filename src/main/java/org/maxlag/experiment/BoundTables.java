package org.maxlag.experiment;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.maxlag.format.SolutionList;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.TextFile;
import org.maxlag.internal.Warnings;
import org.maxlag.results.ResultFiles;

/** Reads tables of known makespans, in our own layout or as they are published, and finds the instances that their rows mean. */
public final class BoundTables {
    private static final String OPTIMUM = "optimum";
    private static final String MAKESPAN = "makespan";
    /** The column in which Ghent University's tables have an instance's file. */
    private static final String GHENT_FILE = "ref1";

    private static final Pattern GHENT_NOTES = Pattern.compile("(?i)\"?(#|(title|description|number|format|id)\\b)");

    /**
     * One row of a table.
     *
     * @param key what it is about, in the table's words
     * @param bounds empty if its cell is
     */
    private record Row(long line, String key, List<Instance> instances, Optional<KnownBounds> bounds) {}

    private final InstanceIndex index;
    private final List<String> sets;
    private final Map<String, KnownBounds> byLabel = new HashMap<>();

    private BoundTables(List<Instance> instances) {
        index = new InstanceIndex(instances);
        sets = instances.stream().map(Instance::set).distinct().toList();
    }

    /** The given files, and the tables in and below the given folders. */
    public static List<Path> find(List<Path> paths, Charset encoding) {
        return Folders.expand(paths, file -> isTable(TextFile.of(file, encoding)), "tables of known makespans");
    }

    /** The bounds of the instances, by label. */
    public static Map<String, KnownBounds> read(List<Path> files, Charset encoding, List<Instance> instances) {
        BoundTables tables = new BoundTables(instances);
        files.forEach(file -> tables.read(TextFile.of(file, encoding)));
        for (Instance instance : instances) {
            if (!instance.project().objective().isMakespan() && tables.byLabel.remove(instance.label()) != null) {
                Warnings.once("known makespans are passed over where the objective is another");
            }
        }
        return tables.byLabel;
    }

    private static boolean isTable(TextFile file) {
        return switch (Folders.formatExtension(file.path())) {
            case "csv", "tsv" ->
                isPublished(file) || isGhents(file) || CsvReader.hasColumns(file, "set", "instance", MAKESPAN);
            case "sm", "mm" -> SolutionList.isIn(file);
            default -> false;
        };
    }

    private static boolean isPublished(TextFile file) {
        return CsvReader.hasColumns(file, "problem", OPTIMUM);
    }

    private static boolean isGhents(TextFile file) {
        return CsvReader.hasColumns(file, GHENT_FILE, "lb_value", "ub_value");
    }

    private void read(TextFile file) {
        if (!Folders.formatExtension(file.path()).equals("csv") && SolutionList.isIn(file)) {
            enter(file, psplibRows(file), "");
        } else if (isGhents(file)) {
            enter(file, ghentRows(file), "");
        } else if (isPublished(file)) {
            String set = setOf(file.path());
            enter(
                    file,
                    csvRows(file, Optional.of(set)),
                    "; the table is taken to be about the set " + InputErrors.quote(set));
        } else {
            enter(file, csvRows(file, Optional.empty()), "");
        }
    }

    private void enter(TextFile file, List<Row> rows, String assumption) {
        Set<String> seen = new HashSet<>();
        for (Row row : rows) {
            row.bounds.ifPresent(bounds -> {
                String key =
                        row.instances.isEmpty() ? row.key : row.instances.get(0).label();
                if (!seen.add(key)) {
                    throw new BadInput(file.path(), row.line, "a duplicate row: " + key + " has been read before");
                }
                row.instances.forEach(instance -> byLabel.merge(instance.label(), bounds, KnownBounds::and));
            });
        }
        List<Row> unmatched =
                rows.stream().filter(row -> row.instances.isEmpty()).toList();
        if (!unmatched.isEmpty()) {
            Warnings.once("%s: line %d: this row%s no instance of this run%s"
                    .formatted(
                            file.path(),
                            unmatched.get(0).line,
                            unmatched.size() == 1 ? " matches" : " and " + (unmatched.size() - 1) + " more match",
                            assumption));
        }
    }

    /** @param publishedSet for {@code problem,optimum}, the set of the rows that name none; empty for {@code set,instance,makespan} */
    private List<Row> csvRows(TextFile file, Optional<String> publishedSet) {
        boolean published = publishedSet.isPresent();
        String column = published ? OPTIMUM : MAKESPAN;
        List<Row> rows = new ArrayList<>();
        CsvReader.forEachRow(file, column, row -> {
            String set = publishedSet.filter(own -> !row.has("set")).orElseGet(() -> row.text("set"));
            String name = row.text(published ? "problem" : "instance");
            Optional<KnownBounds> bounds = Optional.of(column)
                    .filter(row::has)
                    .map(filled -> published
                            ? row.parse(OPTIMUM, KnownBounds::parse)
                            : new KnownBounds(0, ResultFiles.makespan(row, MAKESPAN)));
            rows.add(new Row(
                    row.line(), set + "/" + name, index.find(set, name).stream().toList(), bounds));
        });
        return rows;
    }

    private List<Row> psplibRows(TextFile file) {
        String ending = "." + Folders.formatExtension(file.path());
        return SolutionList.read(file).stream()
                .map(entry -> new Row(
                        entry.line(),
                        entry.instance(),
                        index.inAnySet(entry.instance() + (ending.matches("\\.[sm]m") ? ending : "")),
                        Optional.of(InputErrors.at(
                                file.path(), entry.line(), () -> KnownBounds.checked(entry.lower(), entry.upper())))))
                .toList();
    }

    /** A value of 0 stands for none. Where a set has several folders, the second reference names the instance's. */
    private List<Row> ghentRows(TextFile file) {
        List<Row> rows = new ArrayList<>();
        // As published, the notes are in a code page.
        CsvReader.forEachRow(file.lenient(), GHENT_FILE, GHENT_NOTES, row -> {
            ToIntFunction<String> value = column -> row.has(column) ? row.whole(column) : 0;
            int optimum = value.applyAsInt("opt_value");
            int lower = Math.max(optimum, value.applyAsInt("lb_value"));
            double upper = DoubleStream.of(optimum, value.applyAsInt("ub_value"))
                    .filter(known -> known != 0)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            String name = row.text(GHENT_FILE);
            String folder = row.has("ref2") && !row.text("ref2").equals("0") ? row.text("ref2") : "";
            rows.add(new Row(
                    row.line(),
                    folder.isEmpty() ? name : folder + "/" + name,
                    folder.isEmpty()
                            ? index.inAnySet(name)
                            : index.find(folder, name).stream().toList(),
                    Optional.of(InputErrors.at(file.path(), row.line(), () -> KnownBounds.checked(lower, upper)))));
        });
        return rows;
    }

    /** A download keeps the table in {@code SET/optimum/optimum.csv}; a copy is named after its set. */
    private String setOf(Path file) {
        Path named = Folders.unpacked(file).toAbsolutePath().normalize();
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
