package org.maxlag.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.Warnings;
import org.maxlag.temporal.Stnu;

/** STNUs in the GraphML dialect of CSTNU Tool. */
public final class GraphMl {
    private GraphMl() {}

    /** Reads a network. A DOCTYPE is refused, so no entity is ever resolved. */
    public static Stnu read(Path file) {
        return InputException.from(() -> new GraphMlNetwork(file, GraphMlScanner.scan(file)).build());
    }

    /** Writes a network, with a warning if it has links or names that CSTNU Tool refuses. Of parallel ordinary edges, the tightest is kept. */
    public static void write(Stnu network, Path file) {
        OutputFile.write(file, writer -> new GraphMlWriter(network, writer).write());
        GraphMlWriter.beyondCstnuTool(network)
                .forEach(cause -> Warnings.once(file + ": CSTNU Tool cannot read this network: " + cause));
    }

    /** The given files, and the {@code .stnu}, {@code .stn} and {@code .graphml} files in and below the given folders. */
    public static List<Path> find(List<Path> paths) {
        return InputException.from(() -> Folders.expand(paths, GraphMl::isNetwork, "networks (.stnu, .stn, .graphml)"));
    }

    private static boolean isNetwork(Path file) {
        String extension = Folders.formatExtension(file);
        if (Set.of("cstn", "cstnu", "cstnpsu", "pstn").contains(extension)) {
            Warnings.once("%s: passing over .%s files, as conditional networks are not supported"
                    .formatted(file.getParent(), extension));
        }
        return Set.of("stnu", "stn", "graphml").contains(extension);
    }
}
