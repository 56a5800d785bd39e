package org.maxlag.results;

import org.maxlag.format.io.CsvReader;
import org.maxlag.format.io.Folders;
import org.maxlag.format.io.Numbers;

/** Names one sample of durations. Runs with the same key met the same durations, and are paired. */
public record SampleKey(String set, String instance, double noise, int sample) implements Comparable<SampleKey> {
    @Override
    public int compareTo(SampleKey other) {
        if (!set.equals(other.set)) {
            return Folders.NATURAL_ORDER.compare(set, other.set);
        }
        if (!instance.equals(other.instance)) {
            return Folders.NATURAL_ORDER.compare(instance, other.instance);
        }
        return noise == other.noise ? Integer.compare(sample, other.sample) : Double.compare(noise, other.noise);
    }

    /** The key of a CSV row with the columns {@code set}, {@code instance}, {@code noise} and {@code sample}. */
    public static SampleKey of(CsvReader row) {
        return new SampleKey(row.name("set"), row.name("instance"), row.decimal("noise"), row.whole("sample"));
    }

    @Override
    public String toString() {
        return set + "/" + instance + "/" + Numbers.text(noise) + "/" + sample;
    }
}
