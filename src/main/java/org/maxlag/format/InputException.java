package org.maxlag.format;

import java.nio.file.Path;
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
}
