package org.maxlag.statistics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/** A mean with its 95% interval. What is undefined is NaN. */
public record Estimate(double mean, double low, double high) {
    private static final int RESAMPLES = 1000;
    private static final double NORMAL_QUANTILE = 1.959964;

    /** Of independent values, which are NaN where there is none. */
    public static Estimate ofMean(double[] values) {
        return byCluster(values, IntStream.rangeClosed(1, values.length).toArray());
    }

    /**
     * A percentile bootstrap that resamples whole clusters, because the samples of one instance are not independent. On few
     * clusters that is too narrow, by just as much as a normal interval is beside Student's, so it is widened by that factor.
     *
     * @param values NaN where there is none
     * @param ends the index at which each cluster ends
     */
    public static Estimate byCluster(double[] values, int[] ends) {
        requireClusters(values, ends, "the sample");
        double[] sums = new double[ends.length];
        int[] counts = new int[ends.length];
        int clusters = 0;
        for (int cluster = 0, index = 0; cluster < ends.length; cluster++) {
            for (; index < ends[cluster]; index++) {
                if (!Double.isNaN(values[index])) {
                    sums[clusters] += values[index];
                    counts[clusters]++;
                }
            }
            clusters += counts[clusters] > 0 ? 1 : 0;
        }
        double mean = Arrays.stream(sums).sum() / Arrays.stream(counts).sum();
        if (clusters < 2) {
            return new Estimate(mean, Double.NaN, Double.NaN);
        }
        SplittableRandom random = new SplittableRandom(0);
        double[] means = new double[RESAMPLES];
        for (int resample = 0; resample < RESAMPLES; resample++) {
            double sum = 0;
            long count = 0;
            for (int draw = 0; draw < clusters; draw++) {
                int cluster = (int) (((random.nextLong() >>> Integer.SIZE) * clusters) >>> Integer.SIZE);
                sum += sums[cluster];
                count += counts[cluster];
            }
            means[resample] = sum / count;
        }
        Arrays.sort(means);
        double widening = Math.sqrt(clusters / (clusters - 1.0))
                * new TDistribution(null, clusters - 1).inverseCumulativeProbability(0.975)
                / NORMAL_QUANTILE;
        double low = mean - widening * (mean - means[RESAMPLES / 40]);
        boolean canBeNegative = Arrays.stream(values).anyMatch(value -> value < 0);
        return new Estimate(
                mean,
                canBeNegative ? low : Math.max(0, low),
                mean + widening * (means[RESAMPLES - 1 - RESAMPLES / 40] - mean));
    }

    /**
     * The same for values that are 0 or 1. Where all are alike no resample differs, which would claim certainty; the interval is then
     * Clopper and Pearson's, with each cluster as one trial.
     */
    public static Estimate ofShare(double[] values, int[] ends) {
        Estimate share = byCluster(values, ends);
        if (Double.isNaN(share.low) || (share.mean > 0 && share.mean < 1)) {
            return new Estimate(share.mean, share.low, Math.min(1, share.high));
        }
        long clusters = IntStream.range(0, ends.length)
                .filter(cluster -> Arrays.stream(values, cluster == 0 ? 0 : ends[cluster - 1], ends[cluster])
                        .anyMatch(Double::isFinite))
                .count();
        double least = Math.pow(0.025, 1.0 / clusters);
        return share.mean == 1 ? new Estimate(1, least, 1) : new Estimate(0, 0, 1 - least);
    }

    static void requireClusters(double[] values, int[] ends, String name) {
        int last = 0;
        for (int end : ends) {
            if (end < last) {
                throw new IllegalArgumentException("the ends of the groups have to rise");
            }
            last = end;
        }
        if (values.length != last) {
            throw new IllegalArgumentException("%s has %d values, and needs %d; write NaN where there is none"
                    .formatted(name, values.length, last));
        }
    }
}
