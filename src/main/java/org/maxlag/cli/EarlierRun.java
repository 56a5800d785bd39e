package org.maxlag.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.maxlag.format.Manifest;
import org.maxlag.format.io.OutputFile;
import org.maxlag.report.SolverReport;

/** Keeps what a finished run of {@code solvers} wrote from being replaced by one with other settings or inputs. */
final class EarlierRun {
    private EarlierRun() {}

    /** Moves such a run into the first free folder {@code run-1}, {@code run-2} and so on, which it gives. */
    static Optional<Path> setAside(Path folder, Map<String, String> settings, Map<String, String> inputs) {
        if (!Files.exists(folder.resolve(SolverReport.TRIALS)) || Manifest.isAbout(folder, settings, inputs)) {
            return Optional.empty();
        }
        Path target = Stream.iterate(1, number -> number + 1)
                .map(number -> folder.resolve("run-" + number))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        OutputFile.moveInto(
                target,
                Stream.concat(SolverReport.FILES.stream(), Stream.of(Manifest.FILE))
                        .map(folder::resolve)
                        .toList());
        return Optional.of(target);
    }
}
