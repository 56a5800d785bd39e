package org.maxlag.format.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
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

    private static final int MAX_LINKS = 40;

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
                try (Writer writer = Files.newBufferedWriter(file)) {
                    content.writeTo(writer);
                }
                return;
            }
            replace(targetOf(file), content);
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** Whether writing the target would replace the input, under whatever name. */
    public static boolean wouldReplace(Path target, Path input) {
        try {
            return Files.exists(target) && Files.isSameFile(target, input);
        } catch (IOException failure) {
            throw Folders.unreadable(input, failure);
        }
    }

    /** Throws {@link BadInput} if one of the files that are to be written into a folder is an input. */
    public static void requireKept(List<Path> inputs, Path folder, List<String> outputs) {
        for (Path input : inputs) {
            if (outputs.stream().anyMatch(name -> wouldReplace(folder.resolve(name), input))) {
                throw new BadInput(input, "a result would replace this file; move it, or choose another --out");
            }
        }
    }

    /** Keeps a copy of a damaged file, if there is one, before it is written anew. */
    public static void setAside(Path file) {
        try {
            if (Files.exists(file)) {
                Files.copy(
                        file,
                        file.resolveSibling(file.getFileName() + ".damaged"),
                        StandardCopyOption.REPLACE_EXISTING);
            }
        } catch (IOException failure) {
            throw cannotWrite(file, failure);
        }
    }

    /** Moves those of some files that exist into a folder, which is made if need be. None is replaced. */
    public static void moveInto(Path folder, List<Path> files) {
        try {
            Files.createDirectories(folder);
            for (Path file : files) {
                if (Files.exists(file)) {
                    Files.move(file, folder.resolve(file.getFileName()));
                }
            }
        } catch (IOException failure) {
            throw cannotWrite(folder, failure);
        }
    }

    /** The error for a file that could not be written. */
    static UncheckedIOException cannotWrite(Path file, IOException failure) {
        String cause = failure instanceof FileSystemException system && system.getReason() == null
                ? failure.getClass().getSimpleName() + " at " + failure.getMessage()
                : failure.getMessage();
        return new UncheckedIOException("cannot write " + file + ": " + cause, failure);
    }

    /** Where symbolic links lead, whether or not a file is there yet. */
    private static Path targetOf(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a circle");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void replace(Path target, Content content) throws IOException {
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = folder.resolve("." + UUID.randomUUID());
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                Writer writer = new BufferedWriter(
                        new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8));
                content.writeTo(writer);
                writer.flush();
                // Or a power cut could leave the new name on an empty file.
                channel.force(true);
            }
            keepPermissions(target, draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        syncFolder(folder);
    }

    private static void keepPermissions(Path old, Path draft) {
        try {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(old));
        } catch (IOException | UnsupportedOperationException none) {
            // A new file, or a file system without permissions.
        }
    }

    /** Makes a new name in the folder last. */
    static void syncFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot, and keep names in their own way.
        }
    }
}
