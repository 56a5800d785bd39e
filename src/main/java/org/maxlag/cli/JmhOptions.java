package org.maxlag.cli;

import java.nio.file.Path;
import java.util.List;
import org.maxlag.measure.Selection;
import picocli.CommandLine.Option;

/** How JMH is run, for {@code bench} and {@code profile}. */
final class JmhOptions {
    @Option(
            names = "--quick",
            description =
                    "A rough result from one short fork, or where two sides take turns from three pairs, which take about 15 s a row.")
    boolean quick;

    @Option(
            names = {"--networks", "--network"},
            paramLabel = "PATH",
            description = "GraphML files or folders to use in place of the bundled networks. May be repeated.")
    List<Path> networks = List.of();

    /** Throws {@link IllegalArgumentException} if JMH does not understand its arguments. */
    Selection selection(List<String> jmhArguments) {
        return new Selection(jmhArguments, networks);
    }
}
