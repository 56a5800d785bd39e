package org.maxlag.measure.profile;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.eclipse.collections.api.map.primitive.ObjectDoubleMap;

/** Profiles of both sides of a benchmark, pair by pair. */
public record Shift(List<Recording> old, List<Recording> changed) {
    /** A sampler gives about so many samples of a fork. Forks that agree better than such a count allows do so by luck. */
    private static final int SAMPLES_PER_FORK = 1000;

    /**
     * What something costs per operation on each side.
     *
     * @param error the standard error of the change, over the pairs
     */
    public record Moved<K>(K key, double old, double changed, double error) {
        public double change() {
            return changed - old;
        }
    }

    /** With the sides the other way round. */
    public Shift reversed() {
        return new Shift(changed, old);
    }

    /**
     * The largest growth first. Shares alone would mislead: when one method slows down, the share of every other one falls. So
     * they are weighted with what a whole operation costs.
     */
    public <K> List<Moved<K>> of(Function<Recording, ObjectDoubleMap<K>> shares, double oldCost, double newCost) {
        List<ObjectDoubleMap<K>> before = old.stream().map(shares).toList();
        List<ObjectDoubleMap<K>> after = changed.stream().map(shares).toList();
        return Stream.concat(before.stream(), after.stream())
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .map(key -> moved(key, costs(before, key, oldCost), costs(after, key, newCost), oldCost, newCost))
                .sorted(Comparator.comparingDouble((Moved<K> moved) -> -moved.change())
                        .thenComparing(moved -> String.valueOf(moved.key)))
                .toList();
    }

    private static <K> double[] costs(List<ObjectDoubleMap<K>> shares, K key, double whole) {
        return shares.stream().mapToDouble(own -> whole * own.get(key)).toArray();
    }

    private static <K> Moved<K> moved(K key, double[] before, double[] after, double oldCost, double newCost) {
        double was = StatUtils.mean(before);
        double is = StatUtils.mean(after);
        double ofCounting = (was * (oldCost - was) + is * (newCost - is)) / SAMPLES_PER_FORK;
        double overPairs = StatUtils.varianceDifference(after, before, is - was);
        return new Moved<>(key, was, is, Math.sqrt(Math.max(ofCounting, overPairs) / before.length));
    }
}
