package org.maxlag.measure;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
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
    /** {@code chained-N} is a chained schedule of N activities. The others have N points: a family's, or {@code deep} ones that fail deep in the search. */
    private static final Pattern BUNDLED =
            Pattern.compile("(chained|lanes|reactive|dense|star|plant|deep)-([1-9][0-9]{0,5})");

    /** Enough scenarios that the branch predictor cannot learn them. A power of two. */
    public static final int SCENARIOS = 256;

    private Networks() {}

    public static Stnu load(String name) {
        Matcher bundled = BUNDLED.matcher(name);
        if (!bundled.matches()) {
            return GraphMl.read(Path.of(name));
        }
        int size = Integer.parseInt(bundled.group(2));
        if (bundled.group(1).equals("deep")) {
            int depth = Math.max(1, size / 20);
            return NetworkGenerator.of(Family.REACTIVE, size - 2 * depth - 1)
                    .failingAt(depth)
                    .generate(1);
        }
        if (!bundled.group(1).equals("chained")) {
            return NetworkGenerator.of(Family.valueOf(bundled.group(1).toUpperCase(Locale.ROOT)), size)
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

    /** The name itself, or for a folder the files in it. */
    static Stream<String> expand(String name) {
        return BUNDLED.matcher(name).matches()
                ? Stream.of(name)
                : GraphMl.find(List.of(Path.of(name))).stream().map(Path::toString);
    }

    static boolean isControllable(String name) {
        return BUNDLED.matcher(name).matches()
                ? !name.startsWith("deep")
                : Dispatchable.of(load(name)).isPresent();
    }

    /** Seeded durations, by scenario and link. */
    public static int[][] scenarios(Stnu network) {
        SplittableRandom random = new SplittableRandom(1);
        List<Stnu.Link> links = network.links();
        return Stream.generate(() -> links.stream()
                        .mapToInt(link -> random.nextInt(link.lower(), link.upper() + 1))
                        .toArray())
                .limit(SCENARIOS)
                .toArray(int[][]::new);
    }

    /** A network's name without its folders, which say nothing about it and differ between machines. */
    public static String label(String name) {
        return BUNDLED.matcher(name).matches()
                ? name
                : String.valueOf(Path.of(name).getFileName());
    }
}
