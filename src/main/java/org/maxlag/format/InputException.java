package org.maxlag.format;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.maxlag.format.io.BadInput;

/** Input that cannot be used. The message names the file, the line where there is one, and the cause. */
public final class InputException extends BadInput {
    private static final long serialVersionUID = 1L;

    /** A fault of the file as a whole. */
    public InputException(Path file, @Nullable String cause) {
        super(file, cause);
    }

    /** A fault on a line, counted from 1. */
    public InputException(Path file, long line, @Nullable String cause) {
        super(file, line, cause);
    }

    private InputException(BadInput fault) {
        super(fault);
    }

    /** Runs a step for a user of the library, who catches this type. */
    static <T> T from(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInput fault) {
            throw new InputException(fault);
        }
    }
}
