package org.maxlag.measure.profile;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxlag.format.io.BadInput;
import org.maxlag.format.io.TextFile;
import org.maxlag.internal.Warnings;
import org.maxlag.measure.code.Place;

/** The text of source lines, from the {@code src} folder of the project that a class path was built in. */
final class Sources {
    private static final int MOST_LETTERS = 100;

    private final List<Path> roots;
    private final Map<String, List<String>> files = new HashMap<>();

    /** Looks upwards from each folder and jar to the nearest {@code src} that has folders such as {@code main/java}. */
    Sources(String classPath) {
        roots = Pattern.compile(File.pathSeparator)
                .splitAsStream(classPath)
                .flatMap(entry -> Stream.iterate(
                                new File(entry).getAbsoluteFile(), Objects::nonNull, File::getParentFile)
                        .map(Sources::rootsIn)
                        .filter(found -> !found.isEmpty())
                        .limit(1))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private static List<Path> rootsIn(File project) {
        return Stream.ofNullable(new File(project, "src").listFiles())
                .flatMap(Stream::of)
                .map(set -> set.toPath().resolve("java"))
                .filter(Files::isDirectory)
                .sorted()
                .toList();
    }

    /** Empty if the file is not there. */
    String textOf(Place place) {
        String folder = place.method().replaceFirst("[^.]*\\.[^.]*$", "").replace('.', '/');
        List<String> lines = place.line() > 0 ? files.computeIfAbsent(folder + place.file(), this::read) : List.of();
        String text = place.line() > 0 && place.line() <= lines.size()
                ? lines.get(place.line() - 1).strip()
                : "";
        return text.length() > MOST_LETTERS ? text.substring(0, MOST_LETTERS) + "..." : text;
    }

    private List<String> read(String name) {
        try {
            return roots.stream()
                    .map(root -> root.resolve(name))
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .map(file -> TextFile.utf8(file).read().lines().toList())
                    .orElse(List.of());
        } catch (BadInput unreadable) {
            Warnings.once(String.valueOf(unreadable.getMessage()));
            return List.of();
        }
    }
}
