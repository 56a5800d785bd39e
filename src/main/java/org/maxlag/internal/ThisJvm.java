package org.maxlag.internal;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What another JVM needs to run as this one does. */
public final class ThisJvm {
    /** A debugger's port can be open only once, and the terminal is this process's own. */
    private static final Pattern OWN_OPTION = Pattern.compile("-(Dmaxlag\\.terminal|agentlib:jdwp|Xrunjdwp).*");

    private ThisJvm() {}

    /** The path of the launcher. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The JVM's options. */
    public static List<String> options() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(OWN_OPTION.asMatchPredicate().negate())
                .toList();
    }

    /** The class path, valid in any working directory. */
    public static String classPath() {
        return absolute(System.getProperty("java.class.path"));
    }

    /** Any class path, made valid in any working directory. */
    public static String absolute(String classPath) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(classPath)
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** The options without those that only say where maxlag is, which mean nothing to a benchmark. */
    public static List<String> optionsForForks() {
        return options().stream()
                .filter(option -> !option.matches("-Dmaxlag\\.(home|revision)=.*"))
                .toList();
    }
}
