package org.maxlag.cli;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.ProjectFormat;
import org.maxlag.format.ProjectReader;
import org.maxlag.project.Objective;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How to read project files, for every command that reads them. */
final class FormatOption {
    @Option(
            names = "--format",
            paramLabel = "F",
            description = "sch, sm, mm, rcp, fjs, jss or json (default: by a file's ending, or else by its content).")
    @Nullable
    ProjectFormat format;

    @Option(
            names = "--objective",
            paramLabel = "TERMS",
            converter = Terms.class,
            description =
                    "Weights of makespan, tardiness, late and completion, as in makespan=1,tardiness=10 (default: the project's own, or makespan).")
    @Nullable
    Objective objective;

    static final class Terms implements ITypeConverter<Objective> {
        @Override
        public Objective convert(String text) {
            try {
                return Objective.parse(text);
            } catch (IllegalArgumentException refusal) {
                throw new TypeConversionException(refusal.getMessage());
            }
        }
    }

    ProjectReader reader(Charset encoding) {
        return new ProjectReader(format, objective, encoding);
    }
}
