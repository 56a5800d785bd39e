package org.maxlag.measure.paired;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Ties threads to one core, with Linux's {@code taskset}. Only a benchmark's own thread is pinned, and only once it runs,
 * so its JVM chooses its collector and compiler threads as it always does, and those keep off the measured core.
 */
final class Pinning {
    private static final Pattern LAST_ALLOWED_CORE = Pattern.compile("(?m)^Cpus_allowed_list:.*?([0-9]+)$");

    private Pinning() {}

    /** Whether the thread with this system number is now pinned. The first core is avoided, as interrupts favour it. */
    static boolean pin(long thread) {
        try {
            Matcher core = LAST_ALLOWED_CORE.matcher(Files.readString(Path.of("/proc/self/status")));
            if (thread == 0 || !core.find()) {
                return false;
            }
            Processes.run(Path.of("."), List.of("taskset", "-pc", core.group(1), Long.toString(thread)));
            return true;
        } catch (IOException | UncheckedIOException unavailable) {
            return false;
        }
    }
}
