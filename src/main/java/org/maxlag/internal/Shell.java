package org.maxlag.internal;

/** Text in a command that a shell will read. */
public final class Shell {
    private Shell() {}

    /** One word, whatever it holds. */
    public static String quoted(String word) {
        return word.matches("[\\w./][\\w./-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
