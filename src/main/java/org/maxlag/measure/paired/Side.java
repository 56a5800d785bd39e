package org.maxlag.measure.paired;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.maxlag.format.Host;
import org.maxlag.internal.ThisJvm;
import org.maxlag.measure.KernelParameters;
import org.maxlag.measure.Networks;
import org.maxlag.measure.Selection;
import org.maxlag.measure.fork.ForkMain;
import org.maxlag.measure.fork.Listed;
import org.maxlag.measure.fork.Survey;

/**
 * One of the two things that are compared: a build, on a JVM, under some options.
 *
 * @param parameters benchmark parameters that this side alone has
 */
public record Side(
        String label,
        String revision,
        String java,
        String classPath,
        List<String> jvmOptions,
        Map<String, String> parameters,
        Survey survey,
        WorkingFolders folders) {

    /**
     * Asks a class path's own JMH for its benchmarks.
     *
     * @throws IllegalArgumentException if it has none, or the JVM does not start
     */
    public static Side survey(
            String label,
            Builds.Build build,
            String java,
            List<String> jvmOptions,
            Map<String, String> parameters,
            Scratch scratch) {
        scratch.unpack(ForkMain.CLASSES, scratch.folder());
        // Ours go first, as another revision of maxlag has classes of the same names.
        String whole = scratch.folder() + File.pathSeparator + build.classPath();
        Path answer = scratch.newFile("survey");
        List<String> command = new ArrayList<>(List.of(java));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", whole, Survey.class.getName(), answer.toString()));
        try {
            Processes.run(Path.of("."), command);
            return new Side(
                    label,
                    build.revision(),
                    java,
                    whole,
                    jvmOptions,
                    parameters,
                    Reply.read(answer, Survey.class)
                            .with(one -> one.with(KernelParameters.upgraded(one.name(), one.parameters())))
                            .with(
                                    build.classPath().equals(ThisJvm.classPath())
                                            ? KernelParameters::withPlugIns
                                            : one -> one),
                    WorkingFolders.in(scratch));
        } catch (IOException | UncheckedIOException failure) {
            throw new IllegalArgumentException(
                    "cannot list the JMH benchmarks of %s, for which it needs JMH and Java 17 or newer: %s"
                            .formatted(
                                    label,
                                    String.valueOf(failure.getMessage())
                                            .replaceAll("(?m)\\n\\s+(at|\\.\\.\\.) .*", "")),
                    failure);
        }
    }

    /** The code that is running now. */
    public static Side running(Selection selection, Scratch scratch) {
        Builds.Build build = new Builds.Build(
                ThisJvm.classPath(), Host.json().get("revision").asText());
        return survey("maxlag", build, javaOf(selection), jvmOptionsOf(selection), Map.of(), scratch);
    }

    /** The launcher of JMH's {@code -jvm}, or else this JVM's. */
    public static String javaOf(Selection selection) {
        return selection.given.getJvm().orElse(ThisJvm.java());
    }

    /** Its label, revision and JVM. */
    public String description() {
        return "%s (%s), %s".formatted(label, revision, survey.jvm());
    }

    /** The same side with a folder of classes in front of its own. */
    public Side behind(Path classes) {
        return new Side(
                label,
                revision,
                java,
                classes + File.pathSeparator + classPath,
                jvmOptions,
                parameters,
                survey,
                folders);
    }

    /** The options that every side gets: this JVM's, and those among the user's JMH options. */
    public static List<String> jvmOptionsOf(Selection selection) {
        return Stream.of(
                        selection.given.getJvmArgsPrepend().orElse(List.of()),
                        selection.given.getJvmArgs().orElse(ThisJvm.optionsForForks()),
                        selection.given.getJvmArgsAppend().orElse(List.of()))
                .flatMap(Collection::stream)
                .toList();
    }

    /** The same side with more JVM options. */
    public Side with(List<String> moreOptions) {
        return new Side(
                label,
                revision,
                java,
                classPath,
                Stream.concat(jvmOptions.stream(), moreOptions.stream()).toList(),
                parameters,
                survey,
                folders);
    }

    /** The benchmark of this full name. */
    Optional<Listed> find(String benchmark) {
        return survey.benchmarks().stream()
                .filter(one -> one.name().equals(benchmark))
                .findAny();
    }

    /** One of maxlag's own benchmarks, named by its class and method. */
    public Workload workload(String benchmark, Map<String, String> values, Scratch scratch) {
        return workload(find(Selection.PACKAGE + benchmark).orElseThrow(), values, scratch);
    }

    /** The parameters that this side alone has, under the names that the benchmark has for them. */
    Map<String, String> parametersFor(Listed benchmark) {
        Map<String, String> own = new TreeMap<>(parameters);
        if (KernelParameters.ownName(benchmark.name()).equals("rte")) {
            Optional.ofNullable(own.remove(KernelParameters.ALGORITHM))
                    .ifPresent(name -> own.put(KernelParameters.EXECUTOR, name));
        }
        return own;
    }

    Workload workload(Listed benchmark, Map<String, String> values, Scratch scratch) {
        Map<String, String> all = new TreeMap<>(values);
        all.putAll(parametersFor(benchmark));
        if (Selection.takesNetwork(benchmark)) {
            all.computeIfPresent(Selection.NETWORK, (name, network) -> Networks.asFile(network, scratch.folder()));
        }
        return new Workload(this, benchmark, all, List.of());
    }
}
