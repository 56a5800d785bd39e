package org.maxlag.measure.profile;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.eclipse.collections.api.map.primitive.ObjectDoubleMap;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.eclipse.collections.api.tuple.primitive.ObjectDoublePair;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectDoubleHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;

/** Stacks, each with its number of samples or of bytes. */
public final class Samples {
    private final ObjectLongHashMap<Sample> weights = new ObjectLongHashMap<>();

    Samples() {}

    static Samples pooled(List<Samples> parts) {
        Samples all = new Samples();
        parts.forEach(part -> part.weights.forEachKeyValue(all::add));
        return all;
    }

    void add(Sample sample, long weight) {
        weights.addToValue(sample, weight);
    }

    long total() {
        return weights.sum();
    }

    /** The share of the total that each key has. A sample may have no key. */
    public <K> ObjectDoubleMap<K> shares(Function<Sample, Optional<K>> keyOf) {
        ObjectDoubleHashMap<K> shares = new ObjectDoubleHashMap<>();
        double total = (double) total();
        weights.forEachKeyValue(
                (sample, weight) -> keyOf.apply(sample).ifPresent(key -> shares.addToValue(key, weight / total)));
        return shares;
    }

    /** The same, the largest first. */
    <K> List<ObjectDoublePair<K>> ranked(Function<Sample, Optional<K>> keyOf) {
        return shares(keyOf).keyValuesView().toSortedListBy(share -> -share.getTwo());
    }

    /** Each method's own share of the total. */
    public ObjectDoubleMap<String> methodShares() {
        return shares(sample -> Optional.of(sample.charged().method()));
    }

    /** By the names of their frames, with each weight times a factor for the method that it is charged to. */
    ObjectLongMap<List<String>> stacks(ToDoubleFunction<String> factor) {
        ObjectDoubleHashMap<List<String>> sums = new ObjectDoubleHashMap<>();
        weights.forEachKeyValue((sample, weight) -> sums.addToValue(
                sample.names(), weight * factor.applyAsDouble(sample.charged().method())));
        ObjectLongHashMap<List<String>> stacks = new ObjectLongHashMap<>();
        sums.forEachKeyValue((names, sum) -> stacks.put(names, Math.round(sum)));
        return stacks;
    }
}
