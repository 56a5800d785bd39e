package org.maxlag.measure.fork;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.openjdk.jmh.runner.CompilerHints;

/**
 * What a side's own JMH says of it.
 *
 * @param compilerOptions the JVM options that JMH gives its forks, which steer inlining and blackholes
 */
public record Survey(List<Listed> benchmarks, String jvm, List<String> compilerOptions) implements Serializable {
    /** The start of the option that names a file of compiler commands. */
    public static final String HINTS = "-XX:CompileCommandFile=";

    /** Writes the survey of this JVM's class path to the given file. */
    public static void main(String[] arguments) throws IOException {
        List<String> options = new ArrayList<>();
        CompilerHints.addCompilerHints(options);
        for (int index = 0; index < options.size(); index++) {
            if (options.get(index).startsWith(HINTS)) {
                // JMH deletes its file when this JVM ends.
                Path hints = Path.of(options.get(index).substring(HINTS.length()));
                options.set(index, HINTS + Files.copy(hints, Path.of(arguments[0] + ".hints")));
            }
        }
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[0])))) {
            out.writeObject(
                    new Survey(Listed.all(), System.getProperty("java.vm.name") + " " + Runtime.version(), options));
        }
    }

    /** The same with each benchmark changed. */
    public Survey with(UnaryOperator<Listed> change) {
        return new Survey(benchmarks.stream().map(change).toList(), jvm, compilerOptions);
    }
}
