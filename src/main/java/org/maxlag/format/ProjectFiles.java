package org.maxlag.format;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Json;
import org.maxlag.format.io.OutputFile;
import org.maxlag.project.Project;

/** Reads and writes projects in the format that a file's extension names, in any letter case. */
public final class ProjectFiles {

    private ProjectFiles() {}

    /**
     * Reads {@code .sch}, {@code .sm}, {@code .mm}, {@code .rcp}, {@code .fjs}, {@code .jss} or {@code .json}, packed by gzip
     * or not. Under any other name, the content has to fit just one of these formats.
     */
    public static Project read(Path file) {
        return read(file, StandardCharsets.UTF_8);
    }

    /** The same for a file that has no byte-order mark and is not in UTF-8. */
    public static Project read(Path file, Charset encoding) {
        return InputException.from(
                () -> new ProjectReader(null, null, encoding).readOne(file).project());
    }

    /** Writes {@code .sch} or {@code .json}. */
    public static void write(Project project, Path file) {
        OutputFile.write(
                file,
                switch (Folders.extension(file)) {
                    case "sch" -> SchFormat.write(project);
                    case "json" -> Json.document(ProjectJsonWriter.write(project));
                    default -> throw new InputException(file, "projects are written as .sch or .json");
                });
    }

    /** The given files, and the project files in and below the given folders, in natural order. */
    public static List<Path> find(List<Path> paths) {
        return InputException.from(() -> new ProjectReader(null, null, StandardCharsets.UTF_8).find(paths));
    }
}
