package org.maxlag.measure.paired;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.maxlag.format.io.FolderLock;
import org.maxlag.format.io.Hashes;
import org.maxlag.format.io.OutputFile;
import org.maxlag.internal.Executables;
import org.maxlag.internal.ThisJvm;

/** Turns what a user names as a side into a class path. Sources are built in a cache, under a hash of their content. */
public final class Builds {
    private static final List<String> SOURCES = List.of("pom.xml", ".mvn", "src/main", "src/jmh");
    private static final String BUILT = "built";
    private static final int BUILDS_KEPT = 30;
    private static final int HASH_SHOWN = 12;

    /** Sources that do not compile. */
    public static final class BrokenException extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        BrokenException(String message, IOException cause) {
            super(message, cause);
        }
    }

    /** Classes to run, and their commit or else a hash of their content. */
    public record Build(String classPath, String revision) {}

    private final Scratch scratch;
    private final PrintWriter log;

    public Builds(Scratch scratch, PrintWriter log) {
        this.scratch = scratch;
        this.log = log;
    }

    /**
     * A JMH jar, a folder of maxlag's sources, or a revision of the current repository.
     *
     * @throws IllegalArgumentException if the text names none of these
     */
    public Build of(String side) {
        Path path = Path.of(side);
        if (Files.isRegularFile(path)) {
            return new Build(
                    path.toAbsolutePath().toString(),
                    "content " + Hashes.ofFile(path).substring(0, HASH_SHOWN));
        }
        try {
            if (isSources(path)) {
                return build(side, path);
            }
            Path repository = repository(side);
            if (side.equals(".")) {
                return build(side, repository);
            }
            String commit =
                    git(side, repository, "rev-parse", "--verify", "--quiet", "--end-of-options", side + "^{commit}");
            Path zip = scratch.newFile("zip");
            git(side, repository, "archive", "-0", "--output=" + zip, commit);
            try (FileSystem archive = FileSystems.newFileSystem(zip)) {
                return new Build(
                        build(side, archive.getPath("/")).classPath(), "commit " + commit.substring(0, HASH_SHOWN));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("cannot build " + side + ": " + failure.getMessage(), failure);
        }
    }

    private static boolean isSources(Path root) {
        return Files.exists(root.resolve("pom.xml")) && Files.exists(root.resolve("src/jmh"));
    }

    private static Path repository(String side) {
        return Path.of(git(side, Path.of("."), "rev-parse", "--show-toplevel"));
    }

    private static String git(String side, Path folder, String... arguments) {
        try {
            return Processes.run(
                    folder,
                    Stream.concat(Stream.of("git"), Stream.of(arguments)).toList());
        } catch (UncheckedIOException unknown) {
            throw new IllegalArgumentException(
                    "'%s' is no JMH jar, no folder of maxlag's sources, and no revision of the current repository"
                            .formatted(side),
                    unknown);
        }
    }

    private Build build(String side, Path root) throws IOException {
        if (!isSources(root)) {
            throw new IllegalArgumentException(
                    "'" + side + "' holds no sources of maxlag; give another project as its JMH jar");
        }
        // Read once, so that an edit during the build cannot put other code under this hash.
        Map<String, byte[]> sources = read(root);
        String hash = Hashes.ofFiles(sources);
        Path home = cache().resolve(hash);
        FolderLock.holding(cache().resolve("lock"), () -> {
            if (!Files.exists(home.resolve(BUILT))) {
                log.println("Building " + side);
                compile(side, sources, home);
            }
            OutputFile.write(home.resolve(BUILT), side);
            dropOldBuilds();
            return home;
        });
        String plugIns = Optional.ofNullable(System.getenv("MAXLAG_CLASSPATH"))
                .map(jars -> File.pathSeparator + ThisJvm.absolute(jars))
                .orElse("");
        return new Build(
                home.resolve("target/classes")
                        + File.pathSeparator
                        + Files.readString(home.resolve("target/classpath")).strip()
                        + plugIns,
                "sources " + hash.substring(0, HASH_SHOWN));
    }

    private static Map<String, byte[]> read(Path root) throws IOException {
        Map<String, byte[]> sources = new TreeMap<>();
        for (Path part :
                SOURCES.stream().map(root::resolve).filter(Files::exists).toList()) {
            try (Stream<Path> files = Files.walk(part, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    // An archive and a folder may differ in their separator, and still hold the same sources.
                    sources.put(
                            FilenameUtils.separatorsToUnix(root.relativize(file).toString()), Files.readAllBytes(file));
                }
            }
        }
        return sources;
    }

    private static void compile(String side, Map<String, byte[]> sources, Path home) {
        String maven = maven(side).toAbsolutePath().toString();
        try {
            Scratch.deleteTree(home);
            for (Map.Entry<String, byte[]> source : sources.entrySet()) {
                Path file = home.resolve(source.getKey());
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                Files.write(file, source.getValue());
            }
            Processes.run(
                    home,
                    List.of(maven, "--batch-mode", "--quiet", "-Dquick", "compile", "dependency:build-classpath"));
        } catch (IOException | UncheckedIOException failure) {
            Scratch.deleteTree(home);
            throw new BrokenException(
                    "the build of " + side + " failed:\n" + failure.getMessage(), new IOException(failure));
        }
    }

    private static Path maven(String side) {
        return Executables.onPath("mvn")
                .or(() -> Optional.ofNullable(System.getenv("MAVEN_HOME"))
                        .flatMap(home -> Executables.at(Path.of(home, "bin", "mvn"))))
                .orElseThrow(() -> new IllegalArgumentException(
                        "building %s takes Maven, which is neither on the PATH nor in MAVEN_HOME".formatted(side)));
    }

    private static Path cache() {
        return Optional.ofNullable(System.getenv("XDG_CACHE_HOME"))
                .filter(folder -> !folder.isEmpty())
                .map(Path::of)
                .orElse(Path.of(System.getProperty("user.home"), ".cache"))
                .resolve("maxlag/builds")
                .toAbsolutePath();
    }

    private static void dropOldBuilds() {
        Stream.ofNullable(cache().toFile().listFiles(File::isDirectory))
                .flatMap(Stream::of)
                .sorted(Comparator.comparingLong(build -> -new File(build, BUILT).lastModified()))
                .skip(BUILDS_KEPT)
                .forEach(build -> Scratch.deleteTree(build.toPath()));
    }
}
