package org.maxlag.internal;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds programs as the system's shell does. Windows lists the endings of programs in {@code PATHEXT}, so that {@code mvn} is {@code mvn.cmd}. */
public final class Executables {
    private Executables() {}

    /** The program of this name in a folder of the {@code PATH}. */
    public static Optional<Path> onPath(String name) {
        return listed("PATH", File.pathSeparator)
                .filter(unused -> Path.of(name).getParent() == null)
                .flatMap(folder -> at(Path.of(folder, name)).stream())
                .findFirst();
    }

    /** The program in this place, with or without an ending. */
    public static Optional<Path> at(Path place) {
        return Stream.concat(listed("PATHEXT", ";").map(ending -> ending.toLowerCase(Locale.ROOT)), Stream.of(""))
                .map(ending -> Path.of(place + ending))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst();
    }

    private static Stream<String> listed(String variable, String separator) {
        return Stream.ofNullable(System.getenv(variable))
                .flatMap(list -> Stream.of(list.split(separator)))
                .filter(entry -> !entry.isEmpty());
    }
}
