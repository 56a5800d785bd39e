package org.maxlag.measure.paired;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A side's own folders, so that the two sides do not meet in the files that they make.
 *
 * @param working stands in for the current folder: it and its parents hold links to all that the real ones hold
 * @param temporary for {@code java.io.tmpdir}
 */
public record WorkingFolders(Path working, Path temporary) {
    /** For a message about a set-up that fails or hangs. */
    static final String SHARED =
            "Both sides run at once, so they cannot share a lock, a port or a fixed path; each has its own working folder and temporary folder for new files";

    static WorkingFolders in(Scratch scratch) {
        try {
            Path here = Path.of("").toAbsolutePath();
            Path real = Objects.requireNonNull(here.getRoot());
            Path copy = Files.createDirectory(scratch.newFile("side"));
            for (Path name : here) {
                Path next = Files.createDirectory(copy.resolve(name));
                link(real, copy);
                real = real.resolve(name);
                copy = next;
            }
            link(real, copy);
            return new WorkingFolders(copy, Files.createDirectory(scratch.newFile("tmp")));
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot make a working folder: " + failure.getMessage(), failure);
        }
    }

    private static void link(Path real, Path copy) {
        Stream.ofNullable(real.toFile().listFiles()).flatMap(Stream::of).forEach(entry -> link(entry, copy));
    }

    private static void link(File entry, Path copy) {
        try {
            Files.createSymbolicLink(copy.resolve(entry.getName()), entry.toPath());
        } catch (IOException | InvalidPathException taken) {
            // It is the next folder on the way, or the system allows no such link. A benchmark that misses it will say
            // so.
        }
    }
}
