package org.maxlag.format.io;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.maxlag.format.InputException;

/** What readers need to word an {@link InputException}. */
public final class InputErrors {
    private InputErrors() {}

    /** Runs a step that refuses bad values with an {@link IllegalArgumentException}, and adds the place to it. */
    public static <T> T at(Path file, long line, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException refusal) {
            throw new InputException(file, line, refusal.getMessage());
        }
    }

    /** A piece of the input, short enough and plain enough for a message. */
    public static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
