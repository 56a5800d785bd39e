package org.maxlag.cli;

import picocli.CommandLine.Option;

/** The threads of one solve. */
final class ThreadsOption {
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for each solve by cpsat, hybrid or minizinc (default: 1).")
    private int threads = 1;

    /** Throws {@link IllegalArgumentException} for a bad value. */
    int count() {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads has to be at least 1");
        }
        return threads;
    }
}
