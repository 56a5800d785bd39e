package org.maxlag.measure.paired;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The processes that measuring starts. None of them outlives this JVM, also not after Ctrl-C. */
public final class Processes {
    private static final int LINES_OF_A_COMPLAINT = 15;
    private static final Set<Process> RUNNING = new HashSet<>();
    private static boolean ending;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(Processes::endAll));
    }

    private Processes() {}

    /** Starts a process. */
    public static synchronized Process start(ProcessBuilder builder) {
        if (ending) {
            throw failure("interrupted");
        }
        try {
            RUNNING.removeIf(process -> !process.isAlive());
            Process process = builder.start();
            RUNNING.add(process);
            return process;
        } catch (IOException cannotStart) {
            throw new UncheckedIOException(cannotStart.getMessage(), cannotStart);
        }
    }

    /**
     * Runs a program to its end in a folder, and gives what it printed.
     *
     * @throws UncheckedIOException with the first lines of that, if the program fails
     */
    public static String run(Path folder, List<String> command) {
        return outputOf(start(folder, command));
    }

    /** The same, but the program is ended after so many seconds. */
    public static String run(Path folder, List<String> command, int seconds) {
        Process process = start(folder, command);
        CompletableFuture.delayedExecutor(seconds, TimeUnit.SECONDS).execute(process.toHandle()::destroyForcibly);
        return outputOf(process);
    }

    private static Process start(Path folder, List<String> command) {
        return start(new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true));
    }

    private static String outputOf(Process process) {
        List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
        if (process.onExit().join().exitValue() != 0) {
            throw failure(lines.stream().limit(LINES_OF_A_COMPLAINT).collect(Collectors.joining("\n")));
        }
        return String.join("\n", lines);
    }

    public static UncheckedIOException failure(String message) {
        return new UncheckedIOException(message, new IOException(message));
    }

    /** Whether this JVM is on its way out, so that a process which dies is no failure of its own. */
    public static synchronized boolean isEnding() {
        return ending;
    }

    private static synchronized void endAll() {
        ending = true;
        for (Process process : RUNNING) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().onExit().join();
        }
    }
}
