package org.maxlag.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.maxlag.internal.ProgressListener;
import org.maxlag.view.Cells;

/** A bar with the time left on a terminal, and plain lines, at most one every two seconds, anywhere else. */
final class TerminalProgress implements ProgressListener, AutoCloseable {
    private static final long QUIET_NANOS = 2_000_000_000L;

    private final PrintWriter err;
    private @Nullable ProgressBar bar;
    private int resumed;
    private int done;
    private int total;
    private long startNanos;
    private long lastLineNanos;

    TerminalProgress(PrintWriter err) {
        this.err = err;
    }

    @Override
    public synchronized void begin(int doneBefore, int steps) {
        resumed = doneBefore;
        done = doneBefore;
        total = steps;
        startNanos = System.nanoTime();
        lastLineNanos = startNanos;
        if (resumed > 0) {
            err.println("Resuming: " + resumed + " of " + total + " are done.");
        }
        // The launcher says whether standard error is a terminal; Java 17 cannot tell.
        if (Boolean.getBoolean("maxlag.terminal") && done < total) {
            bar = new ProgressBarBuilder()
                    .setInitialMax(total)
                    .startsFrom(done, Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(250)
                    .build();
        }
    }

    @Override
    public synchronized void step(String what) {
        done++;
        long now = System.nanoTime();
        if (bar != null) {
            bar.step().setExtraMessage(what);
        } else if (now - lastLineNanos >= QUIET_NANOS || done == total) {
            lastLineNanos = now;
            double left = (now - startNanos) / 1e9 / (done - resumed) * (total - done);
            err.println("[" + done + "/" + total + "] " + what
                    + (done == total ? "" : ", about " + Cells.seconds(Math.ceil(left)) + " left"));
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
        }
    }
}
