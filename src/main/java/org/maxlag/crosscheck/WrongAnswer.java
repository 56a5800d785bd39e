package org.maxlag.crosscheck;

import java.util.Locale;

/** What a kernel gave is not what the oracles allow. */
final class WrongAnswer extends RuntimeException {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("AnnotateFormatMethod")
    WrongAnswer(String format, Object... values) {
        super(String.format(Locale.ROOT, format, values), null, false, false);
    }
}
