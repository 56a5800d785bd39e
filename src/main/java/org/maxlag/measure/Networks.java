package org.maxlag.measure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.maxlag.format.GraphMl;
import org.maxlag.format.GraphMlWriter;
import org.maxlag.format.io.OutputFile;
import org.maxlag.method.Chaining;
import org.maxlag.temporal.Dispatchable;
import org.maxlag.temporal.NetworkGenerator;
import org.maxlag.temporal.NetworkGenerator.Family;
import org.maxlag.temporal.Stnu;

/** The networks that benchmarks run on: a GraphML file's path, or the name of a generated one. */
public final class Networks {
    /**
     * {@code chained-N} is a chained schedule of N activities. The others have N points. One that starts with {@code deep} fails deep in
     * the search, and is reactive unless it names another family.
     */
    private static final Pattern BUNDLED =
            Pattern.compile("(chained|deep|(?:deep-)?(?:lanes|reactive|dense|star|plant))-([1-9][0-9]{0,5})");

    private Networks() {}

    public static Stnu load(String name) {
        Matcher bundled = BUNDLED.matcher(name);
        if (!bundled.matches()) {
            return GraphMl.read(Path.of(name));
        }
        int size = Integer.parseInt(bundled.group(2));
        String kind = bundled.group(1);
        if (!kind.equals("chained")) {
            Family family = kind.equals("deep")
                    ? Family.REACTIVE
                    : Family.valueOf(kind.replace("deep-", "").toUpperCase(Locale.ROOT));
            int depth = Math.max(1, size / 20);
            return (kind.startsWith("deep")
                            ? NetworkGenerator.of(family, size - 2 * depth - 1).failingAt(depth)
                            : NetworkGenerator.of(family, size))
                    .generate(1);
        }
        SolvedProject solved = SolvedProject.ofSize(size);
        return Chaining.network(
                solved.project(), Chaining.firstFree(solved.project(), solved.starts(), solved.durations()));
    }

    /**
     * The network as a file that any build can read. Two builds might generate different networks under one name, and
     * generating would leave a solver in a fork's compiled code.
     */
    public static String asFile(String name, Path folder) {
        if (!BUNDLED.matcher(name).matches()) {
            return Path.of(name).toAbsolutePath().toString();
        }
        Path file = folder.resolve(name);
        if (!Files.exists(file)) {
            OutputFile.write(file, writer -> new GraphMlWriter(load(name), writer).write());
        }
        return file.toString();
    }

    /** The name of the network on which {@code scaling} runs a kernel. */
    public static String scaled(String kernel, String family, String points) {
        return (kernel.equals("cycle") && !family.startsWith("deep") ? "deep-" : "") + family + "-" + points;
    }

    /** The name itself, or for a folder the files in it. */
    static Stream<String> expand(String name) {
        return BUNDLED.matcher(name).matches()
                ? Stream.of(name)
                : GraphMl.find(List.of(Path.of(name))).stream().map(Path::toString);
    }

    /** Not by a checker, as a wrong "no" from the one under test would leave the network out of the run. */
    static boolean isControllable(String name) {
        return BUNDLED.matcher(name).matches()
                ? !name.startsWith("deep")
                : Dispatchable.of(load(name)).isPresent();
    }

    /** A network's name without its folders, which say nothing about it and differ between machines. */
    public static String label(String name) {
        return BUNDLED.matcher(name).matches()
                ? name
                : String.valueOf(Path.of(name).getFileName());
    }
}
