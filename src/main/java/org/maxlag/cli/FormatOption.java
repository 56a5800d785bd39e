package org.maxlag.cli;

import org.jspecify.annotations.Nullable;
import org.maxlag.format.ProjectFormat;
import org.maxlag.format.ProjectReader;
import picocli.CommandLine.Option;

/** The format of the project files, for every command that reads them. */
final class FormatOption {
    @Option(
            names = "--format",
            paramLabel = "F",
            description = "sch, sm, mm, rcp, fjs, jss or json (default: by a file's ending, or else by its content).")
    @Nullable
    ProjectFormat format;

    ProjectReader reader() {
        return new ProjectReader(format);
    }
}
