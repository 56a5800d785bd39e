package org.maxlag.report;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.maxlag.experiment.Campaign;
import org.maxlag.experiment.KnownBounds;
import org.maxlag.experiment.SolverTrial;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.OutputFile;
import org.maxlag.format.io.TextFile;
import org.maxlag.results.ResultFiles;

/**
 * The trials of one or more runs of {@code solvers}.
 *
 * @param tables the bounds that they were given, by instance label
 * @param missing the number of solves that had not been run
 */
public record StoredTrials(List<SolverTrial> trials, Map<String, KnownBounds> tables, int missing) {
    static final String PROGRESS = "progress.csv";
    static final String INSTANCES = "instances.csv";
    static final String IMPROVED = "improved.csv";

    /** Runs that differ in one of these are told apart by it. Each has the value that holds where a manifest is silent. */
    private static final Map<String, String> CONDITIONS =
            new TreeMap<>(Map.of("time-limit", "", "work-limit", "", "threads", "1", "presolve", "on"));

    /**
     * The files of trials among and below the paths; none if there are results of an experiment. An earlier run that was set aside counts
     * only if it is named, and an earlier report in {@code out} never.
     */
    public static List<Path> find(List<Path> paths, Charset encoding, Path out) {
        List<Path> found = Folders.expand(
                paths,
                file -> file.endsWith(SolverTrial.FILE) || ResultFiles.holdsRuns(TextFile.of(file, encoding)),
                "result files");
        if (found.stream()
                .map(file -> TextFile.of(file, encoding))
                .anyMatch(file ->
                        ResultFiles.holdsRuns(file) || !CsvReader.hasColumns(file, "instance", "solver", "status"))) {
            return List.of();
        }
        boolean holdsRun = Files.exists(out.resolve(Manifest.FILE));
        Predicate<Path> isOwn = file -> OutputFile.wouldReplace(out.resolve(SolverTrial.FILE), file);
        List<Path> files = found.stream()
                .filter(file -> (holdsRun || found.size() == 1 || !isOwn.test(file))
                        && (!isSetAside(file)
                                || paths.stream().anyMatch(path -> path.equals(file) || path.equals(file.getParent()))))
                .toList();
        if (holdsRun && !files.stream().allMatch(isOwn)) {
            throw new BadInput(out, "holds a run, whose files this report would replace; choose another --out");
        }
        return files;
    }

    private static boolean isSetAside(Path file) {
        return Folders.parentName(file).matches("run-[0-9]+")
                && Files.exists(file.resolveSibling("..").resolve(SolverTrial.FILE));
    }

    /** Reads such files, with what stands beside them. */
    public static StoredTrials read(List<Path> files, Charset encoding) {
        Map<Path, Manifest> manifests = new LinkedHashMap<>();
        files.forEach(file -> manifests.put(file, Manifest.beside(file)));
        Manifest.requireComparable(manifests);
        List<String> differing = CONDITIONS.keySet().stream()
                .filter(name -> manifests.values().stream()
                                .filter(own -> own.settings().containsKey("solver"))
                                .map(own -> condition(own, name))
                                .distinct()
                                .count()
                        > 1)
                .toList();
        Map<SolverTrial.Key, SolverTrial> trials = new LinkedHashMap<>();
        Map<String, KnownBounds> tables = new HashMap<>();
        manifests.forEach((file, own) -> {
            String suffix = differing.stream()
                    .filter(name -> !condition(own, name).isEmpty())
                    .map(name -> "@" + name + "=" + condition(own, name))
                    .collect(Collectors.joining());
            new TrialFile(TextFile.of(file, encoding), own, suffix).addTo(trials, tables);
        });
        // Several folders may be the shards of one run, which complete each other.
        return new StoredTrials(
                List.copyOf(trials.values()),
                tables,
                files.size() == 1 ? Campaign.missingUnits(files.get(0).resolveSibling(".")) : 0);
    }

    private static String condition(Manifest manifest, String name) {
        return manifest.settings().getOrDefault(name, CONDITIONS.getOrDefault(name, ""));
    }
}
