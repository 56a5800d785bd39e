package org.maxlag.results;

import java.util.Arrays;

/**
 * The rounds of one pair of forks, each as the logarithm of the new side's time over the old one's. The two slices of a
 * round follow each other within milliseconds, so whatever the machine does more slowly than that cancels.
 */
public record Rounds(double[] logRatios) {
    private static final int BLOCKS = 8;
    private static final int LEAST_ROUNDS_PER_BLOCK = 4;

    /** A block that is this far from the end of the run belongs to the warm-up. */
    private static final double UNSETTLED = 0.1;

    /** The mean of the middle half, which leaves out the rounds in which something else took the core from one side. */
    public double centre() {
        return RatioRule.trimmedMean(logRatios, (logRatios.length + 1) / 4);
    }

    /** The second half less the first. Below 0, the new side is still gaining on the old. */
    public double drift() {
        return part(0.5, 1).centre() - part(0, 0.5).centre();
    }

    /** The share of the rounds that passed before the ratio reached the level at which it ends. */
    public double unsettledShare() {
        int blocks = Math.min(BLOCKS, logRatios.length / LEAST_ROUNDS_PER_BLOCK);
        if (blocks < 2) {
            return 0;
        }
        double end = part(1 - 1.0 / blocks, 1).centre();
        double gap = part(0, 1.0 / blocks).centre() - end;
        int block = 0;
        while (block < blocks - 1
                && Math.signum(gap)
                                * (part((double) block / blocks, (block + 1.0) / blocks)
                                                .centre()
                                        - end)
                        > UNSETTLED) {
            block++;
        }
        return (double) block / blocks;
    }

    /** The rounds between two shares of the run. */
    public Rounds part(double from, double to) {
        int count = logRatios.length;
        return new Rounds(Arrays.copyOfRange(logRatios, (int) Math.round(from * count), (int) Math.round(to * count)));
    }
}
