package org.maxlag.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.InputErrors;
import org.maxlag.format.io.Numbers;

/** Things that a user should know but that stop nothing. They go to the platform logger {@code org.maxlag}. */
public final class Warnings {
    private static final Set<String> GIVEN = ConcurrentHashMap.newKeySet();

    private static final ThreadLocal<@Nullable List<String>> HELD = new ThreadLocal<>();

    private Warnings() {}

    /** Runs a step that is only a trial. Its warnings go into a list, and count as not given. */
    public static <T> T heldIn(List<String> held, Supplier<T> step) {
        List<String> outer = HELD.get();
        HELD.set(held);
        try {
            return step.get();
        } finally {
            HELD.set(outer);
        }
    }

    /** Logs the message unless it has been logged before. */
    public static void once(String message) {
        List<String> held = HELD.get();
        if (held != null) {
            held.add(message);
        } else if (GIVEN.add(message)) {
            System.getLogger("org.maxlag").log(System.Logger.Level.WARNING, () -> message);
        }
    }

    /** Says that a reader has passed over some text. */
    public static void unread(Path file, long line, String what) {
        once(file + ": line " + line + ": not read: " + what);
    }

    /** Says so of a stretch of lines, unless all are blank. */
    public static void unreadLines(Path file, long firstLine, List<String> lines) {
        int[] filled = IntStream.range(0, lines.size())
                .filter(index -> !Numbers.trim(lines.get(index)).isEmpty())
                .toArray();
        if (filled.length > 0) {
            String rest =
                    filled.length > 1 ? ", nor the text up to line " + (firstLine + filled[filled.length - 1]) : "";
            unread(file, firstLine + filled[0], InputErrors.quote(Numbers.trim(lines.get(filled[0]))) + rest);
        }
    }

    /** Reports a fault of maxlag that it has worked around, with its trace. */
    public static void fault(String message, RuntimeException fault) {
        System.getLogger("org.maxlag").log(System.Logger.Level.WARNING, message, fault);
    }
}
