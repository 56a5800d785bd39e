package org.maxlag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** The warnings that a step gives. */
public final class Warned {
    private Warned() {}

    public static List<String> by(ThrowingCallable step) {
        List<String> messages = new ArrayList<>();
        assertThat(run(step, messages)).isNull();
        return messages;
    }

    /** What the step throws, or null, with its warnings kept out of the log. */
    public static Throwable quietly(ThrowingCallable step) {
        return run(step, new ArrayList<>());
    }

    private static Throwable run(ThrowingCallable step, List<String> messages) {
        Logger logger = Logger.getLogger("org.maxlag");
        logger.setFilter(warning -> !messages.add(warning.getMessage()));
        try {
            return catchThrowable(step);
        } finally {
            logger.setFilter(null);
        }
    }
}
