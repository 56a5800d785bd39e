package org.maxlag.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.OutputFile;
import org.maxlag.temporal.Stnu;

/** STNUs in the GraphML dialect of CSTNU Tool. */
public final class GraphMl {
    private GraphMl() {}

    /** Reads a network. A DOCTYPE is refused, so no entity is ever resolved. */
    public static Stnu read(Path file) {
        return new GraphMlNetwork(file, GraphMlScanner.scan(file)).build();
    }

    /** Writes a network that CSTNU Tool can read. Of parallel ordinary edges, the tightest is kept. */
    public static void write(Stnu network, Path file) {
        OutputFile.write(file, writer -> new GraphMlWriter(network, writer).write());
    }

    /** The given files, and the {@code .stnu} and {@code .graphml} files in and below the given folders. */
    public static List<Path> find(List<Path> paths) {
        return Folders.expand(
                paths,
                file -> Set.of("stnu", "graphml").contains(Folders.extension(file)),
                "networks (.stnu, .graphml)");
    }
}
