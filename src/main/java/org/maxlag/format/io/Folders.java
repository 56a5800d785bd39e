package org.maxlag.format.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** File names, and the files that a folder stands for. */
public final class Folders {
    /** PSP2 before PSP10, whatever the letter case. */
    public static final Comparator<String> NATURAL_ORDER =
            Comparator.comparing(Folders::sortKey).thenComparing(Comparator.naturalOrder());

    private static final Pattern DIGITS = Pattern.compile("[0-9]+");

    private Folders() {}

    /** The path that a file would have if it were not packed by gzip. */
    public static Path unpacked(Path file) {
        return extension(file).equals("gz") ? file.resolveSibling(stem(file)) : file;
    }

    /** The extension that says a file's format, which is the one before {@code .gz}. */
    public static String formatExtension(Path file) {
        return extension(unpacked(file));
    }

    /** The name without its extension. */
    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** The extension in lower case, without the dot. */
    public static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(Math.min(name.length(), stem(file).length() + 1)).toLowerCase(Locale.ROOT);
    }

    /** The name of the folder that holds the file. */
    public static String parentName(Path file) {
        Path parent = file.toAbsolutePath().normalize().getParent();
        return parent == null || parent.getFileName() == null
                ? "root"
                : parent.getFileName().toString();
    }

    /** Each file once: those named, and the wanted ones in and below the folders. Hidden files are passed over, and so is a packed copy of the file beside it. */
    public static List<Path> expand(List<Path> paths, Predicate<Path> wanted, String what) {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new BadInput(path, "no such file or folder");
            }
            List<Path> found = Files.isDirectory(path) ? below(path, wanted) : List.of(path);
            if (found.isEmpty()) {
                throw new BadInput(path, "the folder holds no " + what);
            }
            found.forEach(file -> files.putIfAbsent(file.toAbsolutePath().normalize(), file));
        }
        return List.copyOf(files.values());
    }

    /** The error for a file or folder that the system would not let us read. */
    public static BadInput unreadable(Path file, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return new BadInput(file, "no such file or folder");
        }
        return new BadInput(
                file, failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage());
    }

    private static List<Path> below(Path folder, Predicate<Path> wanted) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> Files.isRegularFile(file) && !isHidden(folder.relativize(file)))
                    .filter(wanted)
                    .filter(file -> unpacked(file).equals(file) || !TextFile.haveSameText(file, unpacked(file)))
                    .sorted(Comparator.comparing(Path::toString, NATURAL_ORDER))
                    .toList();
        } catch (UncheckedIOException failure) {
            throw new BadInput(folder, "cannot be listed: " + failure.getMessage());
        } catch (IOException failure) {
            throw unreadable(folder, failure);
        }
    }

    private static boolean isHidden(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(index -> relative.getName(index).toString().startsWith("."));
    }

    private static String sortKey(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0".repeat(Math.max(0, 12 - digits.group().length())) + digits.group());
    }
}
