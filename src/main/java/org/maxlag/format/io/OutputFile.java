package org.maxlag.format.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.UUID;

/** Writes UTF-8 files whole or not at all, so that a crash or a full disk leaves the old file in place. */
public final class OutputFile {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes it. */
        void writeTo(Writer writer) throws IOException;
    }

    private OutputFile() {}

    /** Writes a text, making the folders above it. */
    public static void write(Path file, String text) {
        write(file, writer -> writer.write(text));
    }

    /** Writes streamed content, making the folders above it. */
    public static void write(Path file, Content content) {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A device or a pipe must not be replaced.
                fill(file, content);
                return;
            }
            Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
            Path draft = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
            try {
                fill(draft, content);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** The error for a file that could not be written. */
    static UncheckedIOException cannotWrite(Path file, IOException failure) {
        String cause = failure instanceof FileSystemException system && system.getReason() == null
                ? failure.getClass().getSimpleName() + " at " + failure.getMessage()
                : failure.getMessage();
        return new UncheckedIOException("cannot write " + file + ": " + cause, failure);
    }

    private static void fill(Path file, Content content) throws IOException {
        try (Writer writer = Files.newBufferedWriter(file)) {
            content.writeTo(writer);
        }
    }
}
