package org.maxlag.measure.judge;

import java.util.Locale;

/**
 * A reason why one side is slower.
 *
 * @param method the full name of the method to look at
 * @param evidence a sentence
 */
record Cause(Kind kind, String method, String evidence) {
    enum Kind {
        INLINING,
        VECTORISATION,
        ALLOCATION,
        COMPILATION,
        WORK;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
