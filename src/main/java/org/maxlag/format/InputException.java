package org.maxlag.format;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the file, the line where there is one, and the cause. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A fault of the file as a whole. */
    public InputException(Path file, @Nullable String cause) {
        super(file + ": " + cause);
    }

    /** A fault on a line, counted from 1. */
    public InputException(Path file, long line, @Nullable String cause) {
        super(file + ": line " + line + ": " + cause);
    }

    /** Runs a step that refuses bad values with an {@link IllegalArgumentException}, and adds the place to it. */
    static <T> T at(Path file, long line, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException refusal) {
            throw new InputException(file, line, refusal.getMessage());
        }
    }

    /** A piece of the input, short enough and plain enough for a message. */
    static String quote(String text) {
        String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
