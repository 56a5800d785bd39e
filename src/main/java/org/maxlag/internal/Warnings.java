package org.maxlag.internal;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

    /** Reports a fault of maxlag that it has worked around, with its trace. */
    public static void fault(String message, RuntimeException fault) {
        System.getLogger("org.maxlag").log(System.Logger.Level.WARNING, message, fault);
    }
}
