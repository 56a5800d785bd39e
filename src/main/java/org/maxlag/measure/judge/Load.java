package org.maxlag.measure.judge;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.maxlag.solver.Budget;
import org.maxlag.solver.Meter;

/** A noisy neighbour: a thread for each core, which churns through memory and rests by turns. */
public final class Load implements AutoCloseable {
    private static final int LONGEST_PHASE_MILLIS = 2000;
    private static final int WORDS = 1 << 20;

    private volatile boolean stopped;

    /** Starts so many threads. */
    public Load(int threads) {
        for (int seed = 0; seed < threads; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Thread thread = new Thread(() -> churn(random), "maxlag-load");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private void churn(SplittableRandom random) {
        long[] memory = new long[WORDS];
        while (!stopped) {
            Meter busy =
                    Budget.seconds(random.nextInt(LONGEST_PHASE_MILLIS) / 1e3).start();
            while (!busy.isSpent() && !stopped) {
                Arrays.setAll(memory, word -> memory[word] + random.nextLong());
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(random.nextInt(LONGEST_PHASE_MILLIS)));
        }
    }

    @Override
    public void close() {
        stopped = true;
    }
}
