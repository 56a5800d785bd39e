package org.maxlag.format.io;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message names the file, the line where there is one, and the cause. */
public class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** A fault of the file as a whole. */
    public BadInput(Path file, @Nullable String cause) {
        super(file + ": " + cause);
    }

    /** A fault on a line, counted from 1. */
    public BadInput(Path file, long line, @Nullable String cause) {
        super(file + ": line " + line + ": " + cause);
    }

    /** The same fault under another type. */
    protected BadInput(BadInput fault) {
        super(fault.getMessage(), fault);
    }
}
