package org.maxlag.format.io;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Things that a user should know but that stop nothing. They go to the platform logger {@code org.maxlag}. */
public final class Warnings {
    private static final Set<String> GIVEN = ConcurrentHashMap.newKeySet();

    private Warnings() {}

    /** Logs the message unless it has been logged before. */
    public static void once(String message) {
        if (GIVEN.add(message)) {
            System.getLogger("org.maxlag").log(System.Logger.Level.WARNING, () -> message);
        }
    }
}
